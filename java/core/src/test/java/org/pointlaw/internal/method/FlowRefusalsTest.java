package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlaw.internal.method.Flows.gas;
import static org.pointlaw.internal.method.Flows.line;
import static org.pointlaw.internal.method.Flows.walled;
import static org.pointlaw.internal.method.Flows.water;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;

/** What conservation laws refuse, and in which words. */
class FlowRefusalsTest {
  private static final Toml LINE = line(0, 1, 20, 1).random("w", "uniform(0, 1)");
  private static final Toml WATER =
      water(0, 1, 20, 0.1).random("w", "uniform(0, 1)").text("initial.h", "1 + w");
  private static final Toml GAS = gas(LINE, "1", "0", "1 + w");

  private static void assertRefused(Toml problem, String flags, String... words) {
    assertThatThrownBy(() -> Run.of(problem, "--samples 16 " + flags))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  /**
   * Two speeds are ±√p, and the source takes p below 0 in the cell at x = 0.725. A third, fast wave
   * keeps the sum of the speeds' squares positive.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLawThatStopsBeingHyperbolic(boolean three) {
    String sink = "'-100*(1 + w)*(abs(x - 0.725) < 0.01)', 0";
    Toml law =
        LINE.raw("equation.components", three ? "['p', 'v', 's']" : "['p', 'v']")
            .raw("equation.flux", three ? "['v', 'p^2/2', '5*s']" : "['v', 'p^2/2']")
            .raw("equation.source", "[" + sink + (three ? ", 0]" : "]"))
            .raw("initial.p", "1")
            .raw("initial.v", "0");
    assertRefused(
        three ? law.raw("initial.s", "1") : law,
        "",
        "equation.flux is not hyperbolic",
        "t = 0.0",
        "x = 0.72",
        "w = ");
  }

  @Test
  void impossibleWater() {
    assertRefused(
        WATER.text("initial.h", "w - x/2"), "", "initial.h must be 0 or more", "x = ", "w = ");
    assertRefused(
        WATER.raw("domain.right", "{ h = '1 - 20*t' }"), "", "domain.right.h must be 0", "t = ");
    assertRefused(WATER.raw("equation.manning", "-0.03"), "", "equation.manning must be 0 or more");
    assertRefused(WATER.raw("equation.gravity", "0"), "", "equation.gravity must be above 0");
  }

  @Test
  void impossibleGas() {
    assertRefused(GAS.text("initial.p", "w - 0.2"), "", "initial.p must be above 0", "w = ");
    assertRefused(GAS.raw("initial.rho", "0"), "", "initial.rho must be above 0");
    assertRefused(GAS.raw("domain.left", "{ p = -1 }"), "", "domain.left.p must be above 0");
    assertRefused(GAS.raw("equation.gamma", "1"), "", "equation.gamma must be above 1");
    assertRefused(GAS.text("equation.gamma", "0.8 + w"), "", "gamma must be above 1", "w = ");
  }

  @ParameterizedTest
  @CsvSource({
    "--method cdf, use monte-carlo",
    "--method pdf, use monte-carlo",
    "--method characteristics, use monte-carlo",
    "--method quantile, use monte-carlo",
    "--scheme weno5, use central-upwind",
    "--scheme exact, use central-upwind"
  })
  void methodsAndSchemesThatDoNotApply(String flags, String advice) {
    assertRefused(WATER, flags, advice);
    assertRefused(LINE.text("equation.flux", "(1 + x)*u^2").initial("w"), flags, advice);
  }

  @Test
  void impossibleEnds() {
    assertRefused(WATER.raw("domain.left", "{ q = 1, u = 1 }"), "", "domain.left");
    assertRefused(WATER.raw("domain.left", "1"), "", "must be a table of what is imposed");
    assertRefused(WATER.raw("domain.boundary", "{ left = 'periodic' }"), "", "both must be");
    Toml acoustics = walled(Systems.pair(Systems.ACOUSTICS));
    assertRefused(acoustics, "", "the components that change sign at a wall");
    assertRefused(acoustics.raw("equation.reflect", "['p', 'v']"), "", "mirror image");
  }
}
