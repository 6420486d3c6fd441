package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.Exact;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.read.ProblemReader;
import org.pointlaw.internal.result.PointLaw;

/** Initial data from a file of members. */
class EnsembleTest {
  @TempDir Path folder;

  /** Member k of n is {@code data(x, (k + 1/2)/n)} at 21 points of [-1, 1]. */
  private Path members(int count, DoubleBinaryOperator data) throws IOException {
    StringBuilder text = new StringBuilder("x");
    for (int k = 0; k < count; k++) {
      text.append(",m").append(k);
    }
    for (int i = -10; i <= 10; i++) {
      text.append('\n').append(i / 10.0);
      for (int k = 0; k < count; k++) {
        text.append(',').append(data.applyAsDouble(i / 10.0, (k + 0.5) / count));
      }
    }
    return Files.writeString(folder.resolve("members.csv"), text);
  }

  private static Toml from(Toml problem, Path file) {
    return problem.raw("initial.ensemble", "'" + file + "'");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 2e-3",
    "--method monte-carlo, 1e-9",
    "--method quantile --samples 200, 1e-9",
    "--method monte-carlo --scheme central-upwind, 1e-3",
    "--method cdf, 4e-3",
    "--method pdf, 4e-3"
  })
  void everyMethodSolvesAFan(String flags, double bound) throws IOException {
    Path file = members(200, (x, w) -> w * Exact.clamp(2 * x, -1, 1));
    Run run = Run.of(from(Toml.flux("u^2/2"), file), flags);
    double error =
        run.error(
            PointLaw::mean,
            x -> {
              double mean = 0;
              for (int k = 0; k < 200; k++) {
                double w = (k + 0.5) / 200;
                mean += w * Exact.clamp(2 * x / (1 + 0.5 * w), -1, 1) / 200;
              }
              return mean;
            });
    assertThat(error).isLessThan(bound);
  }

  @ParameterizedTest
  @CsvSource({"monte-carlo", "characteristics"})
  void eachMemberCountsOnce(String method) throws IOException {
    Path file = members(7, (x, w) -> 7 * w);
    Run run = Run.of(from(Toml.velocity("1"), file), "--samples 100 --method " + method);
    assertThat(run.laws()[20].mean()).isCloseTo(3.5, within(1e-6));
    assertThat(run.laws()[20].variance()).isCloseTo(4, within(1e-5));
    assertThat(run.largestCdfError((x, u) -> Exact.clamp(Math.floor(u + 0.5 + 1e-9), 0, 7) / 7))
        .isLessThan(1e-12);
    assertThat(run.warnings())
        .anyMatch(warning -> warning.contains("7 members are each used once"));
  }

  @Test
  void oneSteepMemberAmongThousandsIsFound() throws IOException {
    Path file = members(5000, (x, w) -> Math.abs(w - 0.3001) < 1e-5 ? -8 * x : w * x);
    Run run = Run.of(from(Toml.flux("u^2/2"), file), "--cells 10");
    assertThat(run.attribute("method")).isEqualTo("monte-carlo");
    assertThat(run.shockProbability()).isCloseTo(1 / 5000.0, within(1e-12));
    assertThat(run.levels()[run.levels().length - 1]).isGreaterThan(8);
  }

  @Test
  void membersArePairedWithSamplesOfOtherVariables() throws IOException {
    Path file = members(1024, (x, w) -> w);
    Run run = Run.of(from(Toml.velocity("0").source("4*w"), file), "");
    assertThat(run.laws()[0].mean()).isCloseTo(1, within(1e-3));
    assertThat(run.laws()[0].variance()).isCloseTo(2 / 12.0, within(5e-3));
  }

  @Test
  void aPeriodicEnsembleIsInterpolatedAcrossTheSeam() throws IOException {
    Path file = Files.writeString(folder.resolve("ring.csv"), "x,a\n-0.9,4\n0,0\n0.9,8\n");
    Run run = Run.of(from(Toml.velocity("1").periodic().times("0"), file), "");
    assertThat(run.laws()[0].mean()).isCloseTo(5.5, within(1e-6));
  }

  @Test
  void theOptionDisplacesTheInitialData() throws IOException {
    Path file = members(4, (x, w) -> w);
    Run run = Run.of(Toml.velocity("1").initial("100*w"), "--ensemble " + file);
    assertThat(run.laws()[0].mean()).isCloseTo(0.5, within(1e-6));
    assertThat(run.attribute("options")).contains("--ensemble", "members.csv");
  }

  @Test
  void filesAreFoundBesideTheProblemAndRecordedWithTheirChecksums() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "x,a\n-1,0\n1,1\n");
    String text = Toml.velocity("1").text("initial.ensemble", "a.csv").toString();
    Problem problem =
        ProblemReader.read(Files.writeString(folder.resolve("p"), text), Options.NONE);
    assertThat(problem.inputs().attributes())
        .containsEntry(
            "data_files",
            "1878ca8247de9f33fde3fa523c13c1dfd3077bfb67bcde94f44032ad858329ac  a.csv"); // from
    // sha256sum
  }

  @Test
  void membersMustCoverTheDomain() throws IOException {
    Toml wider = from(Toml.velocity("1"), members(2, (x, w) -> w)).raw("domain.x", "[-1, 3]");
    assertThatThrownBy(() -> Run.parse(wider, "")).hasMessageContaining("cover only [-1, 1]");
  }
}
