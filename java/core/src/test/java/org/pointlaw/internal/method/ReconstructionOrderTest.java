package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.PointLaw;

/** The limiters, and WENO for a coupled system, on single smooth solutions. */
class ReconstructionOrderTest {
  private static final String ONE_SOLVE = "--method monte-carlo --samples 1 ";

  private static double order(int cells, IntToDoubleFunction error) {
    return Math.log(error.applyAsDouble(cells) / error.applyAsDouble(2 * cells)) / Math.log(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"minmod", "van-leer", "superbee"})
  void eachLimiterIsOfSecondOrder(String limiter) {
    Toml wave = Toml.velocity("1").periodic().initial("sin(pi*x)");
    String flags = ONE_SOLVE + "--scheme central-upwind --limiter " + limiter + " --cells ";
    IntToDoubleFunction error =
        cells ->
            Run.of(wave, flags + cells).error(PointLaw::mean, x -> Math.sin(Math.PI * (x - 0.25)));
    assertThat(order(100, error)).isBetween(1.8, 2.2);
  }

  @ParameterizedTest
  @CsvSource({"minmod, false", "van-leer, true", "superbee, true"})
  void steepLimitersWarnOfAFluxWithAnInflection(String limiter, boolean warns) {
    Toml cubic = Toml.flux("u^3/3").periodic().initial("sin(pi*x)");
    Run run = Run.of(cubic, ONE_SOLVE + "--limiter " + limiter);
    assertThat(run.warnings().stream().anyMatch(warning -> warning.contains("entropy")))
        .isEqualTo(warns);
  }

  /**
   * The source couples the waves, and makes the solution {@code p = sin π(x − t)}, {@code v = cos
   * π(x − t)}, and the steps are short enough to leave the error in x.
   */
  @Test
  void wenoIsOfFifthOrderForACoupledSystem() {
    Toml system =
        Systems.pair(Systems.ACOUSTICS)
            .raw("equation.source", "['-pi*(v + 4*p)', 'pi*(p + v)']")
            .text("initial.p", "sin(pi*x)")
            .text("initial.v", "cos(pi*x)")
            .times("0.02");
    String flags = ONE_SOLVE + "--scheme weno5 --dt 0.001 --cells ";
    IntToDoubleFunction error =
        cells ->
            Run.of(system, flags + cells)
                .error(PointLaw::mean, x -> Math.sin(Math.PI * (x - 0.02)));
    assertThat(order(20, error)).isBetween(4.6, 5.6);
  }
}
