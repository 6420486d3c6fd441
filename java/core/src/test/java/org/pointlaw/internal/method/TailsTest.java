package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.expression.Functions;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Resolution;

/** Laws keep their tails and atoms, and what a run can't resolve is marked. */
class TailsTest {
  private static final Toml STILL = Toml.velocity("0").raw("domain.cells", "1");

  /** The same data, through the table that a nonlinear flux needs. */
  private static final Toml TABULATED = Toml.flux("1e-9*u^2").raw("domain.cells", "1");

  static List<Toml> equations() {
    return List.of(STILL, TABULATED);
  }

  @ParameterizedTest
  @MethodSource("equations")
  void aSumKeepsItsFarTail(Toml equation) {
    Toml sum = equation.random("surge", "exponential(mean = 0.3)").initial("w + surge");
    PointLaw law =
        Run.of(sum.raw("output.thresholds", "[4.1, 7]").raw("output.quantiles", "[0.999999]"), "")
            .laws()[0];
    double factor = 0.3 * Math.expm1(1 / 0.3);
    assertThat(law.exceedance()[0]).isCloseTo(factor * Math.exp(-4.1 / 0.3), withinPercentage(2));
    assertThat(law.exceedance()[1]).isCloseTo(factor * Math.exp(-7 / 0.3), withinPercentage(5));
    assertThat(law.quantiles()[0]).isCloseTo(0.3 * Math.log(factor / 1e-6), within(0.005));
  }

  @Test
  void aSumOfThreeKeepsItsTailToo() {
    Toml sum =
        STILL
            .random("w", "exponential(1)")
            .random("a", "exponential(1)")
            .random("b", "exponential(1)");
    PointLaw law =
        Run.of(sum.initial("w + a + b").raw("output.thresholds", "[3, 16]"), "").laws()[0];
    assertThat(law.exceedance()[0]).isCloseTo(8.5 * Math.exp(-3), within(3e-4));
    assertThat(law.exceedance()[1]).isCloseTo(145 * Math.exp(-16), withinPercentage(10));
    assertThat(law.variance()).isCloseTo(3, within(2e-3));
  }

  @ParameterizedTest
  @MethodSource("equations")
  void aRareOutcomeIsSummedOver(Toml equation) {
    Toml leak =
        equation.random("leak", "discrete([0, 1], [0.9999, 0.0001])").initial("w + 1000*leak");
    PointLaw law = Run.of(leak.raw("output.thresholds", "[10, 900]"), "").laws()[0];
    assertThat(law.variance()).isCloseTo(99.99 + 1.0 / 12, withinPercentage(0.1));
    assertThat(law.exceedance()).containsExactly(new double[] {1e-4, 1e-4}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "--method cdf --times 0", "--method quantile --samples 4096 --times 0"})
  void noValueIsInventedBetweenAtoms(String flags) {
    Toml jump = Toml.velocity("0").random("w", "normal(0, 0.1)").initial("x < w");
    Run run = Run.of(jump.raw("output.thresholds", "[0.1, 0.9]"), flags);
    for (int cell = 0; cell < run.x().length; cell++) {
      double chance = Functions.normalCdf(-10 * run.x()[cell]);
      PointLaw law = run.laws()[cell];
      assertThat(law.exceedance()).containsExactly(new double[] {chance, chance}, within(3e-3));
      assertThat(law.exceedance()[0]).isCloseTo(law.exceedance()[1], within(1e-12));
      assertThat(Arrays.stream(law.quantiles())).allMatch(q -> Math.abs(q - Math.rint(q)) < 1e-9);
    }
  }

  @Test
  void aJumpAtARandomPlaceWithARandomHeight() {
    Toml jump = STILL.random("place", "normal(0.03, 0.1)").initial("if(x < place, 1 + w, 0)");
    PointLaw law = Run.of(jump.raw("output.thresholds", "[0.5, 1.25]"), "").laws()[0];
    double chance = Functions.normalCdf(0.3);
    assertThat(law.exceedance())
        .containsExactly(new double[] {chance, 0.75 * chance}, within(1e-4));
  }

  @ParameterizedTest
  @MethodSource("equations")
  void densitiesAreSmooth(Toml equation) {
    Run run = Run.of(equation.random("v", "uniform(0, 1)").initial("w + v"), "--levels 201");
    double error = 0;
    for (int k = 0; k < 201; k++) {
      error += Math.abs(run.laws()[0].pdf()[k] - Math.max(0, 1 - Math.abs(run.levels()[k] - 1)));
    }
    assertThat(error * run.spacing()).isLessThan(0.01);
  }

  @Test
  void dataNeedNotBeMonotoneInTheirVariable() {
    Run run = Run.of(STILL.initial("sin(14*pi*w)"), "");
    assertThat(
            run.largestCdfError((x, u) -> 0.5 + Math.asin(Math.max(-1, Math.min(1, u))) / Math.PI))
        .isLessThan(5e-4);
  }

  @Test
  void whatLiesBeyondTheSamplesIsMarked() {
    Toml normal =
        STILL
            .random("w", "normal(0, 1)")
            .initial("w")
            .raw("output.quantiles", "[0.5, 0.999, 0.999999]")
            .raw("output.thresholds", "[1, 5]");
    Run run = Run.of(normal, "--method monte-carlo --samples 4096");
    assertThat(run.laws()[0].quantiles()[1]).isCloseTo(3.09, within(0.2));
    assertThat(run.laws()[0].quantiles()[2]).isNaN();
    assertThat(Resolution.of(run.result().attributes())).isEqualTo(1.0 / 4096);
    assertThat(String.join("\n", run.warnings()))
        .contains(
            "quantiles at 0.999999 are NaN",
            "quantiles at 0.999 are rough",
            "exceeds 5 is too small");
    assertThat(Run.of(normal, "").warnings()).isEmpty();
  }

  @Test
  void anOutcomeThatSamplesMissDrawsAWarning() {
    Toml leak = STILL.random("leak", "discrete([0, 1], [0.9999, 0.0001])").initial("w + leak");
    assertThat(Run.of(leak, "--method monte-carlo --samples 1024").warnings())
        .anyMatch(warning -> warning.contains("leak takes a value with probability 0.0001"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          normal(0, 1)   | 1/w         | true
          normal(1, 0.3) | 1/w         | true
          uniform(0, 1)  | 1/sqrt(w)   | true
          uniform(0, 3)  | tan(w)      | true
          normal(1, 0.1) | 1/w         | false
          normal(0, 1)   | sin(w)/w    | false
          normal(0, 1)   | log(abs(w)) | false
          normal(0, 1)   | exp(w)      | false
          lognormal(mu = 0, sigma = 3)               | w | false
          discrete([0, 1], [0.999999, 0.000001])     | w^2 + x/9999 | false
          """)
  void momentsThatMayNotExistDrawAWarning(String law, String data, boolean warns) {
    Run run = Run.of(STILL.random("w", law).initial(data), "");
    assertThat(run.warnings().stream().anyMatch(w -> w.contains("moments may not exist")))
        .isEqualTo(warns);
  }

  /** The steepest slope is the length of (a, b), so P(T ≤ t) is exp(−1/2t²). */
  @Test
  void theShockProbabilityBoundsRareShocks() {
    Toml waves =
        Toml.flux("u^2/2").raw("domain.x", "[0, '2*pi']").periodic().random("w", "normal(0, 1)");
    Run two =
        Run.of(
            waves
                .random("v", "normal(0, 1)")
                .initial("w*sin(x) + v*cos(x)")
                .times("0.1, 0.17, 0.25, 1"),
            "--method characteristics --cells 2");
    Run one =
        Run.of(
            waves.initial("w*sin(x)").times("0.1, 0.17, 0.25, 1"),
            "--method characteristics --cells 2");
    for (int n = 0; n < 4; n++) {
      double t = two.result().axes().times()[n];
      double ofTwo = Math.exp(-1 / (2 * t * t));
      double ofOne = 2 * Functions.normalCdf(-1 / t);
      assertThat(two.result().shockProbability()[n]).isBetween(ofTwo, ofTwo + 0.005);
      assertThat(one.result().shockProbability()[n]).isBetween(ofOne, 1.05 * ofOne + 1e-9);
    }
  }

  @Test
  void aShockInANarrowRangeOfAVariableIsFound() {
    Toml rare = Toml.flux("u^2/2").initial("(0.7 < w < 0.70001)*(x < 0)");
    assertThat(Run.of(rare, "--method characteristics").shockProbability()).isBetween(1e-5, 5e-4);
  }

  @Test
  void aPoleInAFieldOrInCorrelatedNormalsDrawsThatWarningToo() {
    Toml field =
        STILL.raw("random.\"g(x)\"", "{ covariance = 'exponential', length = 9, sd = 0.4 }");
    Toml pair =
        STILL.raw("random.\"a, b\"", "{ mean = [1, 1], sd = [0.1, 0.4], correlation = 0.5 }");
    for (Toml problem : List.of(field.initial("1/(1 + g(x))"), pair.initial("a/b"))) {
      assertThat(Run.of(problem, "").warnings()).anyMatch(w -> w.contains("has a pole within"));
    }
  }
}
