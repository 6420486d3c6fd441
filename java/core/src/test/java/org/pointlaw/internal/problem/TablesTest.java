package org.pointlaw.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Spline;
import org.pointlaw.internal.problem.data.Interpolation;
import org.pointlaw.internal.result.PointLaw;

/** Functions given as files of values. */
class TablesTest {
  @TempDir Path folder;

  private Toml withTable(Toml problem, String rows, String keys) throws IOException {
    Path file = Files.writeString(folder.resolve("f.csv"), rows.replace(' ', '\n'));
    return problem.raw("define.\"f(x)\"", "{ file = '" + file + "'" + keys + " }");
  }

  @ParameterizedTest
  @CsvSource({
    "linear, error, 0.5, 2",
    "previous, error, 2.9, 3",
    "previous, error, 3, 7",
    "linear, error, 3.1, NaN",
    "linear, hold, 9, 7",
    "linear, zero, -0.1, 0",
    "linear, linear, -2, -3",
    "linear, periodic, -2.5, 2"
  })
  void valuesBetweenAndBeyondThePoints(String between, String beyond, double x, double expected)
      throws IOException {
    String keys = ", interpolation = '%s', outside = '%s'".formatted(between, beyond);
    Problem problem =
        Run.parse(withTable(Toml.velocity("f(x)").initial("w"), "0,1 1,3 3,7", keys), "");
    assertThat(
            Formula.of(problem.model().scalar().equation().speed())
                .at(0, x, 0, Formula.NO_VARIABLES))
        .isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"PREVIOUS, 1", "LINEAR, 2", "PCHIP, 3", "SPLINE, 4"})
  void interpolationConvergesAtItsOrder(Interpolation kind, double order) {
    assertThat(Math.log(error(kind, 40) / error(kind, 80)) / Math.log(2))
        .isGreaterThan(order - 0.2);
  }

  private static double error(Interpolation kind, int intervals) {
    double[] x = new double[intervals + 1];
    Arrays.setAll(x, i -> Math.sin((double) i / intervals)); // unequal steps
    Spline spline = kind.through(x, Arrays.stream(x).map(Math::exp).toArray(), "");
    return Arrays.stream(new Interval(0, x[intervals]).points(2001))
        .map(at -> Math.abs(spline.at(at) - Math.exp(at)))
        .max()
        .orElseThrow();
  }

  @Test
  void pchipNeverOvershoots() {
    Random random = new Random(1);
    double[] x = random.doubles(200).sorted().toArray();
    double[] y = random.doubles(200).map(v -> Math.rint(4 * v)).toArray();
    Spline spline = Interpolation.PCHIP.through(x, y, "");
    for (int i = 1; i < x.length; i++) {
      for (double at : new Interval(x[i - 1], x[i]).points(9)) {
        assertThat(spline.at(at))
            .isBetween(Math.min(y[i - 1], y[i]) - 1e-9, Math.max(y[i - 1], y[i]) + 1e-9);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1e-6",
    "--method cdf, 2e-3",
    "--method monte-carlo --scheme weno5 --samples 256, 2e-3"
  })
  void aMeasuredVelocity(String flags, double bound) throws IOException {
    Run run = Run.of(withTable(Toml.velocity("f(x)").initial("x + w"), "-1,-1 0,0 1,1", ""), flags);
    assertThat(run.error(PointLaw::mean, x -> 0.5 + x * Math.exp(-0.25))).isLessThan(bound);
  }

  @Test
  void aMeasuredFluxIsDifferentiated() throws IOException {
    Toml problem = Toml.flux("f(u)").initial("w*x");
    String rows = "-2,2 -1,0.5 0,0 1,0.5 2,2";
    Run run = Run.of(withTable(problem, rows, ", interpolation = 'spline'"), "");
    assertThat(run.error(PointLaw::mean, x -> x * (4 - 16 * Math.log(1.25)))).isLessThan(1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"w*f(x)", "max(f(x), w)", "if(f(x) > 0, w, 0)"})
  void aReadingBeyondTheTableIsRefusedEvenWhereAComparisonWouldHideIt(String data)
      throws IOException {
    Toml problem = withTable(Toml.velocity("1").initial(data), "0,1 1,3", "");
    assertThatThrownBy(() -> Run.of(problem, ""))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("The table of f covers only [0, 1]");
  }
}
