package org.pointlaw.internal.result.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.expression.Functions;

class MemberDensityTest {
  @TempDir Path folder;

  /** Members at equally spaced probabilities of the standard normal law, written as given. */
  private Run run(int members, DoubleUnaryOperator written, String flags) throws IOException {
    String row =
        IntStream.range(0, members)
            .mapToObj(
                n -> "," + written.applyAsDouble(Functions.normalQuantile((n + 0.5) / members)))
            .collect(Collectors.joining());
    String header =
        IntStream.range(0, members).mapToObj(n -> ",m" + n).collect(Collectors.joining());
    return solved("x" + header + "\n-1" + row + "\n1" + row, flags);
  }

  private static double normal(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  @ParameterizedTest
  @CsvSource({
    "200, 0.1, ''", "200, 0.1, --method monte-carlo", "200, 0.25, --method cdf",
    "5000, 0.4, ''", "5000, 0.13, --method quantile", "5000, 0.03, --method monte-carlo"
  })
  void roundedMembersGiveABell(int members, double resolution, String flags) throws IOException {
    Run run = run(members, z -> resolution * Math.rint(z / resolution), flags);
    double[] bell = Arrays.stream(run.levels()).map(MemberDensityTest::normal).toArray();
    assertThat(run.laws()[0].pdf()).containsExactly(bell, within(0.04));
    assertThat(run.mass(run.laws()[0])).isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--method monte-carlo"})
  void anAtomAmongRoundedMembersStaysSharp(String flags) throws IOException {
    double[] pdf = run(400, z -> Math.max(0, Math.rint(10 * z) / 10), flags).laws()[0].pdf();
    assertThat(pdf[99]).isZero();
    assertThat(pdf[100] * 0.05).isCloseTo(0.52, within(0.01));
    assertThat(pdf[121]).isCloseTo(normal(1.05), within(0.03));
  }

  @Test
  void aChoiceAmongFewValuesStaysSharp() throws IOException {
    double[] pdf = run(90, z -> Math.signum(Math.rint(z)), "").laws()[0].pdf();
    assertThat((pdf[80] + pdf[100] + pdf[120]) * 0.05).isCloseTo(1, within(1e-12));
  }

  /** Between two points of a file, the teeth of the comb are uneven. */
  @ParameterizedTest
  @CsvSource({"2000, 0.2", "300, 0.2", "2000, 0.035"})
  void membersThatAreInterpolatedGiveABellToo(int members, double resolution) throws IOException {
    StringBuilder text = new StringBuilder("x");
    IntStream.range(0, members).forEach(n -> text.append(",m").append(n));
    for (double x : new double[] {-1.3, 2}) {
      text.append('\n').append(x);
      for (int n = 0; n < members; n++) {
        double z = Functions.normalQuantile((n + 0.5) / members) + x * resolution / 9;
        text.append(',').append(resolution * Math.rint(z / resolution));
      }
    }
    Run run = solved(text.toString(), "");
    double[] bell = Arrays.stream(run.levels()).map(MemberDensityTest::normal).toArray();
    assertThat(run.laws()[0].pdf()).containsExactly(bell, within(0.04));
  }

  private Run solved(String members, String flags) throws IOException {
    Path file = Files.writeString(folder.resolve("members.csv"), members + "\n");
    Toml problem = Toml.velocity("0").without("random.w").raw("initial.ensemble", "'" + file + "'");
    return Run.of(problem.range(-5, 5), "--cells 1 --levels 201 " + flags);
  }
}
