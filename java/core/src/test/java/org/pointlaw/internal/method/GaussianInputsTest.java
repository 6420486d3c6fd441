package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.expression.Functions;
import org.pointlaw.internal.result.PointLaw;

/** Correlated normal variables and Gaussian fields, against the laws of their sums. */
class GaussianInputsTest {
  private static final String SMOOTH = "{ covariance = 'squared-exponential', length = 0.5 }";

  private static Toml with(Toml problem, String key, String table) {
    return problem.raw("random.\"" + key + "\"", table);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          { mean = [1, 2], sd = [2, 3], correlation = -0.5 }  | -3 | characteristics | 1e-6
          { mean = [1, 2], covariance = [[4, 3], [3, 9]] }    | 3  | monte-carlo     | 0.05
          { mean = [1, 2], sd = [2, 3], correlation = 1 }     | 6  | characteristics | 1e-6
          """)
  void aSumOfCorrelatedNormals(String law, double covariance, String method, double bound) {
    Toml problem = with(Toml.velocity("0").initial("a + b*x"), "a, b", law);
    Run run = Run.of(problem, "--samples 4096 --method " + method);
    assertThat(run.error(PointLaw::mean, x -> 1 + 2 * x)).isLessThan(bound);
    assertThat(run.error(PointLaw::variance, x -> 4 + 2 * covariance * x + 9 * x * x))
        .isLessThan(bound);
  }

  @ParameterizedTest
  @CsvSource({"characteristics, 1e-3", "cdf, 2e-3", "monte-carlo, 0.03"})
  void aLognormalFieldKeepsItsLawAsItMoves(String method, double bound) {
    String field = "{ covariance = 'matern', nu = 2.5, length = 0.4, mean = 1, sd = 0.3 }";
    Toml problem = with(Toml.velocity("1").periodic().initial("exp(g(x))"), "g(x)", field);
    Run run = Run.of(problem.range(0.5, 8), "--samples 2048 --method " + method);
    assertThat(run.largestCdfError((x, u) -> Functions.normalCdf((Math.log(u) - 1) / 0.3)))
        .isLessThan(bound);
    assertThat(Double.parseDouble(run.attribute("g_variance_captured"))).isBetween(0.999, 1.0);
  }

  @ParameterizedTest
  @CsvSource({"characteristics, 1e-3", "monte-carlo, 0.06"})
  void twoReadingsOfAFieldAreCorrelatedAndTwoFieldsAreNot(String method, double bound) {
    Toml problem = Toml.velocity("0").initial("g(x) - g(0) + h(x)");
    Run run =
        Run.of(
            with(with(problem, "g(x)", SMOOTH), "h(x)", SMOOTH),
            "--samples 4096 --method " + method);
    assertThat(run.error(PointLaw::variance, x -> 3 - 2 * Math.exp(-2 * x * x))).isLessThan(bound);
  }

  /** u is the integral of the field over the last half unit, whose variance is known. */
  @ParameterizedTest
  @CsvSource({"exact", "central-upwind"})
  void aFieldAsASource(String scheme) {
    Toml problem = with(Toml.velocity("1").source("g(x)").initial("0"), "g(x)", SMOOTH);
    Run run =
        Run.of(problem.times("0.5"), "--method monte-carlo --samples 2048 --scheme " + scheme);
    double variance =
        0.5 * (Math.sqrt(Math.PI / 2) * Functions.erf(Math.sqrt(0.5)) + Math.exp(-0.5) - 1);
    assertThat(run.laws()[30].variance()).isCloseTo(variance, within(0.01 * variance));
  }

  @Test
  void aFieldInTimeAsAnInflow() {
    String field = "{ covariance = 'squared-exponential', length = 1, sd = 2, range = [0, 3] }";
    Toml problem = Toml.velocity("1").initial("0").text("domain.left", "g(t)").times("3");
    Run run = Run.of(with(problem, "g(t)", field), "");
    assertThat(run.error(PointLaw::variance, x -> 4)).isLessThan(4e-3);
  }

  @Test
  void fewModesDrawAWarning() {
    String field = "{ covariance = 'exponential', length = 0.1, modes = 3 }";
    Run run = Run.of(with(Toml.velocity("0").initial("g(x)"), "g(x)", field), "");
    double captured = Double.parseDouble(run.attribute("g_variance_captured"));
    assertThat(run.warnings()).anyMatch(warning -> warning.contains("3 modes capture"));
    assertThat(Arrays.stream(run.each(PointLaw::variance)).average().orElseThrow())
        .isCloseTo(captured, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a, b    | { correlation = 1.2 }                         | not in [-1, 1]
          a, b, c | { correlation = -0.9 }                        | not positive semi-definite
          a, b    | { covariance = [[1, 0.5], [0.4, 1]] }         | must be symmetric
          a, b    | { covariance = [[1, 0], [0, -1]] }            | spread above 0
          a, b    | { correlation = 0, sd = [1, 2, 3] }           | a list of 2
          a, w    | { correlation = 0 }                           | w
          g(x)    | { covariance = 'matern', length = 1 }         | nu
          g(x)    | { covariance = 'exponentail', length = 1 }    | exponential
          g(x)    | { covariance = 'exponential', length = 0 }    | length
          g(t)    | { covariance = 'exponential', length = 1 }    | range
          """)
  void impossibleLawsAreRefused(String key, String law, String message) {
    assertThatThrownBy(() -> Run.parse(with(Toml.velocity("1").initial("x"), key, law), ""))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
