package org.pointlaw.internal.scheme.characteristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.problem.Problem;

class SteadyFlowTest {
  private static final double[] W = {0.5};

  private static SteadyFlow flowOf(Problem problem) {
    return new SteadyFlow(problem.model().scalar().equation(), problem.domain(), 1);
  }

  @Test
  void aJumpInTheVelocityIsCrossedAtTheRightTime() {
    SteadyFlow flow = flowOf(Run.parse(Toml.velocity("if(x < 0.1, w, 2)").initial("x"), ""));
    assertThat(flow.follow(W)).isTrue();
    // From 0.9 the jump is 0.4 away in time, which leaves 0.6 at a speed of 0.5.
    assertThat(flow.footOf(0.9, 1).place()).isCloseTo(-0.2, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "w + x^2, 0, boundary, outflow",
    "w + x^2, cos(3*x) - (1 + x)*u, boundary, outflow",
    "-exp(w*x), 1 + u/2, boundary, outflow",
    "1 + w*abs(x), x - 20*u, left, t",
    "1 + w*abs(x), -u, right, t",
    "-1 - w*x, x*u + 1, right, t",
    "3 + sin(pi*x), w + cos(pi*x), boundary, periodic",
    "-3 - sin(pi*x), 2 + sin(pi*x) - w*u, boundary, periodic",
    "3, (w + sin(pi*x))*u + 1, boundary, periodic"
  })
  void feetAreThoseOfTheTracer(String velocity, String source, String key, String value) {
    Toml toml = Toml.velocity(velocity).source(source).text("domain." + key, value).initial("x");
    Problem problem = Run.parse(toml, "");
    SteadyFlow flow = flowOf(problem);
    Tracer tracer =
        Course.ofLinear(problem.model().scalar().equation(), problem.domain(), 1).tracer();
    assertThat(flow.follow(W)).isTrue();
    for (double t : new double[] {0, 1e-9, 0.3, 2.7}) {
      for (double x : problem.domain().centres()) {
        Foot expected = tracer.footOf(x, t, W);
        Foot foot = flow.footOf(x, t);
        assertThat(foot.entry()).isEqualTo(expected.entry());
        assertThat(foot.place()).isCloseTo(expected.place(), within(2e-6));
        assertThat(foot.gain()).isCloseTo(expected.gain(), within(1e-5));
        assertThat(foot.offset()).isCloseTo(expected.offset(), within(1e-5));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "0*x", "(x - 0.123)^2", "max(-x, 0)", "exp(30*x)", "sqrt(-x)"})
  void aFlowThatStopsOrNearlyDoesIsLeftToTheTracer(String velocity) {
    assertThat(flowOf(Run.parse(Toml.velocity(velocity).initial("x"), "")).follow(W)).isFalse();
  }
}
