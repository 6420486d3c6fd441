package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.QuantityLaw;
import org.pointlaw.internal.result.Result;

/** Mostly of u = (1 + w) (x − t), which the stencil carries exactly, away from the ends. */
class QuantitiesTest {
  private static final Toml RAMP =
      Toml.velocity("1").initial("(1 + w)*x").raw("domain.x", "[-2, 2]").times("0.25, 0.5");

  private static QuantityLaw law(Toml problem, String keys, String flags) {
    return Run.withErrors(problem.raw("quantity.q", "{ " + keys + " }"), "--samples 256 " + flags)
        .result()
        .quantities()
        .get(0);
  }

  /** Each is a number times 1 + w. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "of = 'u', x = 0.13 | -0.37",
        "of = 'u', x = 0.13, time = 'max' | 0.13",
        "of = 'u', x = 0.13, time = 'min' | -0.37",
        "of = 'u', x = 0.13, time = 'integral' | -0.06",
        "of = 'u', x = [0.1, 1.1], space = 'integral' | 0.1",
        "of = 'u', x = [0.1, 0.7], space = 'mean' | -0.1",
        "of = '1 + w', x = [0.13, 0.16], space = 'integral' | 0.03",
        "of = 'u', x = [0.1, 0.7], space = 'max' | 0.15",
        "of = 'u', x = [0.1, 0.7], space = 'min' | -0.35",
        "of = 'u', x = [0.1, 0.7], time = 'max' | 0.65",
        "of = 'u + (1 + w)*(t - x + 1)', x = [0, 1], space = 'mean', time = 'integral' | 0.5"
      })
  void reductionsOverSpaceAndTime(String keys, double factor) {
    PointLaw last = law(RAMP, keys, "").laws()[1];
    assertThat(last.mean()).isCloseTo(1.5 * factor, within(1e-3));
    assertThat(last.variance()).isCloseTo(factor * factor / 12, withinPercentage(1));
  }

  /** At x = 0, u is under −0.6 from the time 0.6 / (1 + w) on. */
  @Test
  void aFirstTimeThatSomeSamplesDoNotReach() {
    QuantityLaw law =
        law(RAMP, "of = 'u < -0.6', x = 0, time = 'first', thresholds = [0.4, 7]", "");
    assertThat(law.unreached()).containsExactly(new double[] {1, 0.2}, within(0.01));
    PointLaw last = law.laws()[1];
    assertThat(last.mean()).isNaN();
    assertThat(last.exceedance()).containsExactly(new double[] {0.5, 0.2}, within(0.01));
    assertThat(last.cdf()[last.cdf().length - 1]).isCloseTo(0.8, within(0.01));
    assertThat(last.quantiles()[2]).isCloseTo(0.4, within(last.errors().quantiles()[2]));
    assertThat(last.quantiles()[4]).isInfinite();
    assertThat(last.errors().exceedance()[1]).isGreaterThanOrEqualTo(law.unreached()[1]);
    assertThat(law.unreached()[1]).isCloseTo(0.2, within(law.unreachedError()[1]));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "of = 'u < 0', x = 0.33 | 0.33 | 1e-6",
        "of = 'u < 0', x = [0.1, 0.4] | 0.15 | 1e-6",
        "of = 'u < 0', x = [0.1, 0.4], space = 'min' | 0.35 | 1e-6",
        "of = 'u > 0', x = 0.33 | 0 | 0",
        "of = 'u < 0 and t > 0.1', x = 0.35 | 0.35 | 0.03"
      })
  void firstTimesFallBetweenSteps(String keys, double time, double tolerance) {
    assertThat(law(RAMP, keys + ", time = 'first'", "").laws()[1].mean())
        .isCloseTo(time, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({"single, >, 1", "double, >, 1", "single, <=, 0"})
  void aValueAtRestIsEqualToItsThreshold(String precision, String relation, double unreached) {
    String keys = "of = 'u %s 0.1', x = 0.33, time = 'first'".formatted(relation);
    assertThat(law(RAMP.initial("0.1"), keys, "--precision " + precision).unreached())
        .containsOnly(unreached);
  }

  /** A peak that passes between the output times, in a system whose waves are independent. */
  @Test
  void aPeakOfASystemOnEveryKindOfKernel() {
    Toml sound =
        Flows.line(-2, 2, 200, 0.7)
            .random("w", "uniform(1, 2)")
            .raw("equation.components", "['p', 'v']")
            .raw("equation.matrix", "[[0, 4], [1, 0]]")
            .text("initial.p", "w*exp(-4*x^2)")
            .text("initial.v", "0")
            .raw("output.components", "[]")
            .raw("quantity.peak", "{ of = 'p + 2*v', x = [0.9, 1.1], time = 'max' }");
    Result scalar = Run.withErrors(sound, "--samples 32").result();
    assertThat(scalar.components()).isEmpty();
    PointLaw law = scalar.quantities().get(0).laws()[0];
    assertThat(law.mean()).isCloseTo(1.5, within(Math.min(0.05, law.errors().mean())));
    assertThat(
            Run.of(sound, "--samples 32 --precision single", Run.WIDEST)
                .result()
                .quantities()
                .get(0)
                .laws()[0]
                .mean())
        .isCloseTo(law.mean(), within(1e-4));
  }

  @Test
  void theArrivalOfABore() {
    Toml dam =
        Flows.water(-10, 10, 100, 2)
            .random("w", "uniform(1, 2)")
            .text("initial.h", "if(x < 0, w, 0.3)");
    PointLaw law = law(dam, "of = 'h > 0.45', x = 5, time = 'first'", "").laws()[0];
    double speed = Flows.zero(ray -> Flows.stoker(1.5, 0.3, ray) - 0.45, 0, 10);
    assertThat(law.quantiles()[2]).isCloseTo(5 / speed, within(law.errors().quantiles()[2]));
    assertThat(law.errors().quantiles()[2]).isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "of = 'u' | | needs a point as x, or space",
        "x = 0 | | needs of",
        "of = 'u', x = 3 | | must lie within the domain",
        "of = 'u', x = 0, space = 'max' | | x is a point",
        "of = 'u', x = 0, time = 'first' | | needs a condition",
        "of = 'u > 0', space = 'mean', time = 'first' | | anywhere",
        "of = 'u', x = 0, time = 'peak' | | integral, max, min",
        "of = 'u', x = 0, unit = 'm' | | [units]",
        "of = 'u == 1', x = 0, time = 'first' | | in place of ==",
        "of = 'sqrt(u)', x = 0.3, time = 'max' | | quantity.q is not finite by t = 0.5",
        "of = 'sqrt(u) > 9', x = [0.3, 1], time = 'first' | | quantity.q is not finite",
        "of = 'u', x = 0 | --method cdf | quantity.q needs whole samples",
        "of = 'u', x = 0 | --scheme exact | step by step"
      })
  void isRefused(String keys, String flags, String words) {
    assertThatThrownBy(() -> law(RAMP, keys, Objects.toString(flags, "")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aNameIsUsedOnce() {
    assertThatThrownBy(() -> Run.parse(RAMP.raw("quantity.u", "{ of = 'u', x = 0 }"), ""))
        .hasMessageContaining("'u' is already taken");
  }

  /**
   * A gate stops a flow of 1.5 m/s. The scheme overshoots the bore's depth by 2.6%, on any grid.
   */
  @Test
  void anOvershootAfterASuddenClosureIsWithinTheError() {
    Toml gate =
        Flows.water(0, 1000, 50, 150)
            .initial("1.5")
            .text("initial.h", "2")
            .raw("domain.boundary", "{ right = 'wall' }");
    Run run =
        Run.withErrors(
            gate.raw("quantity.q", "{ of = 'stage', x = 1000, time = 'max' }")
                .raw("output.components", "[]"),
            "");
    assertThat(run.attribute(Result.ERROR_ESTIMATE)).contains("overshoot");
    PointLaw law = run.result().quantities().get(0).laws()[0];
    double depth = Flows.zero(h -> (h - 2) * Math.sqrt(Flows.G / 2 * (1 / h + 0.5)) - 1.5, 2, 4);
    assertThat(law.mean()).isCloseTo(depth, within(law.errors().mean()));
    assertThat(law.errors().mean()).isLessThan(0.1 * depth);
  }

  @Test
  void samplesThatHaveNotArrivedDoNotSwellTheErrors() {
    Toml dam =
        Flows.water(-10, 10, 50, 2)
            .times("1.3, 20")
            .random("w", "uniform(1, 2)")
            .text("initial.h", "if(x < 0, w, 0.3)");
    QuantityLaw law = law(dam, "of = 'h > 0.45', x = 5, time = 'first'", "");
    assertThat(law.unreached()[0]).isBetween(0.1, 0.9);
    assertThat(law.laws()[0].errors().quantiles()[0])
        .isLessThan(2 * law.laws()[1].errors().quantiles()[0]);
  }
}
