package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.expression.Spline;
import org.pointlaw.internal.problem.data.Interpolation;
import org.pointlaw.internal.result.PointLaw;

/** The examples that read files or have random fields. */
class DataExamplesTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("pointlaw.root"), "examples");

  private static Run run(String example, String flags) throws IOException {
    String text = Files.readString(EXAMPLES.resolve(example + ".toml"));
    String folder = EXAMPLES.toString().replace('\\', '/');
    return Run.of(text.replaceAll("[\\w-]+\\.csv", folder + "/$0"), flags);
  }

  private static double[] column(String file, int column) throws IOException {
    return Files.readAllLines(EXAMPLES.resolve(file)).stream()
        .skip(2)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
        .toArray();
  }

  /** The road's ends are in equal states, so as many cars come as go. */
  @Test
  void trafficKeepsTheCarsOfItsFile() throws IOException {
    double density = 0;
    for (int member = 1; member <= 40; member++) {
      density += Arrays.stream(column("traffic-ensemble.csv", member)).skip(1).sum() / 50 / 40;
    }
    Run run = run("traffic-ensemble", "--times 2");
    assertThat(Arrays.stream(run.each(PointLaw::mean)).average().orElseThrow())
        .isCloseTo(density, within(5e-5));
  }

  /** After a travel time τ the mean is the gauge's reading times E[gain exp(−decay τ)]. */
  @Test
  void gaugedRiver() throws IOException {
    double[] sections = column("gauged-river-current.csv", 0);
    double[] current = column("gauged-river-current.csv", 1);
    Spline gauge =
        Interpolation.PCHIP.through(
            column("gauged-river.csv", 0), column("gauged-river.csv", 1), "");
    Run run = run("gauged-river", "--samples 512 --cells 50");
    double error =
        run.error(
            PointLaw::mean,
            x -> {
              double tau = 0;
              for (int i = 0; sections[i] < x; i++) {
                double slope = (current[i + 1] - current[i]) / (sections[i + 1] - sections[i]);
                double way = Math.min(x, sections[i + 1]) - sections[i];
                tau += Math.log1p(slope * way / current[i]) / slope;
              }
              double factor =
                  (1 - 0.7 * 0.1 * 0.02 * tau) * Math.exp(-0.1 * tau + Math.pow(0.02 * tau, 2) / 2);
              return tau > 4 && tau < 12 ? gauge.at(12 - tau) * factor : 0;
            });
    assertThat(error).isLessThan(2e-3);
  }

  @Test
  void aquiferIsTheSameWithAndWithoutAStencil() throws IOException {
    double[] exact = run("aquifer", "--samples 16").each(PointLaw::mean);
    assertThat(run("aquifer", "--samples 16 --scheme weno5").each(PointLaw::mean))
        .containsExactly(exact, within(0.01));
  }
}
