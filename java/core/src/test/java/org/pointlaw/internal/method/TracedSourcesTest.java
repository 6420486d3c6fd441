package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.PointLaw;

/** Random equations with a nonlinear flux and a source, before any shock. */
class TracedSourcesTest {
  private static Toml unit(Toml equation) {
    return equation.raw("domain.x", "[0, 1]").raw("domain.cells", "3");
  }

  private static Run traced(Toml problem, String flags) {
    Run run = Run.of(problem, flags);
    assertThat(run.attribute("method")).isEqualTo("characteristics");
    return run;
  }

  /** Over two variables that are uniform on [0, 1], by the midpoint rule. */
  private static double mean(DoubleBinaryOperator function) {
    int count = 400;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        sum += function.applyAsDouble((i + 0.5) / count, (j + 0.5) / count);
      }
    }
    return sum / (count * count);
  }

  @Test
  void runoffRisesUntilItIsSteady() {
    Toml slope = unit(Toml.flux("u^(5/3)")).source("1 + w").text("domain.left", "0");
    Run run = traced(slope.initial("0").times("0.5"), "");
    // The depth is the lesser of rain t and (rain x)^(3/5).
    DoubleBinaryOperator rain = (x, u) -> Math.max(2 * u, Math.pow(Math.max(u, 0), 5.0 / 3) / x);
    assertThat(
            run.largestCdfError((x, u) -> Math.min(1, Math.max(0, rain.applyAsDouble(x, u) - 1))))
        .isLessThan(0.003);
  }

  @Test
  void aRandomInflowGathersRandomRainOnAnyNumberOfThreads() {
    Toml river =
        unit(Toml.flux("u^2/2"))
            .source("w")
            .random("a", "uniform(1, 2)")
            .text("domain.left", "a")
            .initial("a")
            .times("0.4");
    Run run = traced(river, "--threads 1");
    assertThat(
            run.error(
                PointLaw::mean,
                x ->
                    mean(
                        (a, w) ->
                            Math.min(1 + a + 0.4 * w, Math.hypot(1 + a, Math.sqrt(2 * w * x))))))
        .isLessThan(2e-5);
    assertThat(traced(river, "--threads 3").each(PointLaw::variance))
        .containsExactly(run.each(PointLaw::variance));
  }

  @Test
  void aSourceThatVariesInSpaceKeepsALinearProfile() {
    // With u = c(t) x this is c' = w² − c², and the flow leaves by both ends.
    Toml spreading =
        Toml.flux("u^2/2")
            .raw("domain.cells", "4")
            .source("w^2*x")
            .random("a", "uniform(0, 1)")
            .initial("a*x")
            .times("0.5");
    DoubleBinaryOperator slope =
        (a, w) -> w * (a + w * Math.tanh(w / 2)) / (w + a * Math.tanh(w / 2));
    double meanSlope = mean(slope);
    assertThat(traced(spreading, "").error(PointLaw::mean, x -> meanSlope * x)).isLessThan(2e-5);
  }

  @Test
  void tracesThatWouldTakeLongAreSampledAndTheRunSaysSo() {
    Toml decay = Toml.flux("u^2/2").source("-w*v*u").random("v", "uniform(1, 2)").initial("a");
    Run run =
        Run.of(
            decay.random("a", "uniform(1, 2)"), "--samples 16 --levels 401 --times 0.01:0.4:0.01");
    assertThat(run.attribute("method")).isEqualTo("monte-carlo");
    assertThat(run.attribute("validity")).contains("traces would take long");
  }
}
