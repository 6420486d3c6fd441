package org.pointlaw.internal.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.read.ProblemReader;
import org.pointlaw.internal.result.Comparison;
import org.pointlaw.internal.result.Distances;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.Selection;
import org.pointlaw.internal.run.Engine;

/** The paper's scalar examples against their exact solutions, which checks both. */
class PaperExamplesTest {
  @ParameterizedTest
  @CsvSource({
    "travelling-wave, TRAVELLING_WAVE, '', characteristics, 1e-6",
    "bumps-u, BUMPS, '', characteristics, 1e-8",
    "bumps-v, BUMPS, --method cdf, cdf, 0.01",
    "bumps-u, BUMPS, --method pdf, pdf, 0.011",
    "bumps-v, BUMPS, --method monte-carlo --samples 2048, monte-carlo, 0.002",
    "bumps-u, BUMPS, --method monte-carlo --cfl 0.45 --samples 2048, monte-carlo, 0.004",
    "gaussian, HILLS, --levels 211, characteristics, 1e-6",
    "gaussian-law, HILLS, --levels 211, characteristics, 1e-6",
    "gaussian-law, HILLS, --method pdf --levels 211, pdf, 0.003",
    "rarefaction-u, RAREFACTION, --cells 150, characteristics, 2e-6",
    "rarefaction-v, RAREFACTION, --method cdf, cdf, 0.009",
    "rarefaction-u, RAREFACTION, --method pdf, pdf, 0.012",
    "rarefaction-v, RAREFACTION, --method monte-carlo --samples 2048, monte-carlo, 0.003",
    "shock-u, SHOCK_U, --times 0.4, characteristics, 1e-4",
    "shock-u, SHOCK_U, '--times 0.8,2 --samples 4096', monte-carlo, 0.0016",
    "shock-v, SHOCK_V, '--times 0.8,2 --samples 4096', monte-carlo, 0.0016"
  })
  void theCdfMeanAndVarianceAreNearInL1(
      String example, ExactSolution solution, String flags, String method, double bound)
      throws IOException {
    Path file = Path.of(System.getProperty("pointlaw.root"), "examples", example + ".toml");
    Result result =
        Engine.solve(
            ProblemReader.parse(example, Files.readString(file), Options.of(flags)),
            Observer.SILENT);
    assertThat(result.attributes()).containsEntry("method", method);
    assertThat(Selection.warnings(result)).isEmpty();
    for (Distances errors : Comparison.of(result, solution.like(result).result()).distances()) {
      for (Measure measure : Measure.values()) {
        assertThat(measure.of(errors)).as(measure.label).isLessThan(bound);
      }
    }
  }
}
