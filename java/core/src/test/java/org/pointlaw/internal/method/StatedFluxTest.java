package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pointlaw.internal.method.Flows.error;
import static org.pointlaw.internal.method.Flows.integral;
import static org.pointlaw.internal.method.Flows.line;
import static org.pointlaw.internal.method.Flows.order;
import static org.pointlaw.internal.method.Flows.solve;
import static org.pointlaw.internal.method.Flows.stoker;
import static org.pointlaw.internal.method.Flows.walled;
import static org.pointlaw.internal.method.Systems.means;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;

/** Users' own conservation laws, scalar fluxes in x and t, and their walls. */
class StatedFluxTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void shallowWaterWrittenOutGivesStokersDamBreak(boolean withSpeeds) {
    Toml law =
        line(-10, 10, 200, 1.5)
            .raw("equation.components", "['h', 'q']")
            .raw("equation.flux", "['q', 'q^2/h + 9.81*h^2/2']")
            .text("initial.h", "if(x < 0, 2, 0.5)")
            .raw("initial.q", "0");
    String speeds = "['q/h - sqrt(9.81*h)', 'q/h + sqrt(9.81*h)']";
    Run run = solve(withSpeeds ? law.raw("equation.speeds", speeds) : law);
    assertThat(error(run, 0, x -> stoker(2, 0.5, x / 1.5))).isLessThan(6e-3);
  }

  /** A pulse that runs right at speed 2 comes back as its image in the wall. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"matrix | [[0, 4], [1, 0]]", "flux | ['4*v', 'p']"})
  void aWallReflectsALinearWave(String key, String value) {
    Run run =
        solve(
            walled(line(-1, 1, 200, 0.9))
                .raw("equation.components", "['p', 'v']")
                .raw("equation." + key, value)
                .raw("equation.reflect", "['v']")
                .text("initial.p", "2*exp(-20*x^2)")
                .text("initial.v", "exp(-20*x^2)"));
    DoubleUnaryOperator image = x -> Math.exp(-20 * (x - 0.2) * (x - 0.2));
    assertThat(error(run, 0, x -> 2 * image.applyAsDouble(x))).isLessThan(8e-3);
    assertThat(error(run, 1, x -> -image.applyAsDouble(x))).isLessThan(4e-3);
  }

  /** Joukowsky's surge of 2 returns from a reservoir with the other sign. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"matrix | [[0, 4], [1, 0]]", "flux | ['4*v', 'p']"})
  void anImposedPressureReflectsASurge(String key, String value) {
    Run run =
        solve(
            line(0, 1, 200, 1.25)
                .raw("domain.boundary", "{ right = 'wall' }")
                .raw("domain.left", "{ p = 5 }")
                .raw("equation.components", "['p', 'v']")
                .raw("equation." + key, value)
                .raw("equation.reflect", "['v']")
                .text("initial.p", "5")
                .text("initial.v", "1"));
    assertThat(error(run, 0, x -> x < 0.5 ? 5 : 3)).isLessThan(0.05);
  }

  /** In steady flow with friction, rho² falls linearly, but for the momentum that it carries. */
  @Test
  void aPipelineDeliversWhatIsDrawn() {
    Run run =
        solve(
            line(0, 1, 50, 6)
                .raw("domain.left", "{ rho = 1 }")
                .raw("domain.right", "{ m = 1 }")
                .raw("equation.components", "['rho', 'm']")
                .raw("equation.flux", "['m', '100*rho']")
                .raw("equation.source", "[0, '-10*m*abs(m)/rho']")
                .text("initial.rho", "1")
                .text("initial.m", "0"));
    assertThat(error(run, 1, x -> 1)).isLessThan(1e-3);
    assertThat(error(run, 0, x -> Math.sqrt(1 - 0.2 * x))).isLessThan(2e-3);
  }

  /** What passes a change of the speed limit is the lesser of the demand and the supply. */
  @ParameterizedTest
  @CsvSource({
    "0.4, 0.2, 0.5", // a queue forms before the works
    "0.1, 0.3, 0.5", // light traffic passes
    "0.3, 0.8, 0.5", // the works are jammed
    "0.8, 0.1, 2" // a queue leaves the works
  })
  void roadWorks(double before, double after, double limit) {
    Run run =
        solve(
            line(-1, 1, 200, 0.5)
                .text("equation.flux", "if(x < 0, 1, " + limit + ")*u*(1 - u)")
                .initial("if(x < 0, " + before + ", " + after + ")"));
    double demand = flow(Math.min(before, 0.5));
    double supply = limit * flow(Math.max(after, 0.5));
    double queue = demand > supply ? 0.5 + Math.sqrt(0.25 - supply) : Math.min(before, 0.5);
    double free = demand < supply ? 0.5 - Math.sqrt(0.25 - demand / limit) : Math.max(after, 0.5);
    DoubleUnaryOperator exact =
        x -> x < 0 ? traffic(before, queue, x / 0.5) : traffic(free, after, x / (0.5 * limit));
    assertThat(error(run, 0, exact)).isLessThan(5e-3);
  }

  private static double flow(double density) {
    return density * (1 - density);
  }

  /** The density at x / t, from a step on a uniform road. */
  private static double traffic(double left, double right, double ray) {
    if (left < right) {
      return ray < 1 - left - right ? left : right;
    }
    return Math.max(right, Math.min(left, (1 - ray) / 2));
  }

  /** The rougher reach carries the same discharge at a greater depth, behind a shock. */
  @Test
  void aKinematicWaveMeetsARougherBed() {
    Run run =
        solve(line(-1, 1, 200, 0.7).text("equation.flux", "u^(5/3)/if(x < 0, 1, 2)").initial("1"));
    double deeper = Math.pow(2, 0.6);
    double front = 0.7 * 0.5 / (deeper - 1);
    assertThat(error(run, 0, x -> x > 0 && x < front ? deeper : 1)).isLessThan(3e-3);
    assertThat(integral(run, means(run, 0))).isCloseTo(2 + 0.7 * 0.5, within(1e-9));
  }

  /** The flow x spreads the data, and thins them as much. */
  @Test
  void conservativeTransportIsOfSecondOrder() {
    double shrink = Math.exp(-0.5);
    DoubleUnaryOperator exact = x -> shrink * Math.exp(-8 * Math.pow(x * shrink - 0.2, 2));
    IntFunction<Toml> spreading =
        cells ->
            line(-3, 3, cells, 0.5).text("equation.flux", "x*u").initial("exp(-8*(x - 0.2)^2)");
    assertThat(order(100, cells -> error(solve(spreading.apply(cells)), 0, exact)))
        .isGreaterThan(1.8);
  }

  /** This is Burgers' equation in the time t², and nothing moves at first. */
  @Test
  void aFluxThatGrowsWithTime() {
    Run run =
        solve(line(-1, 1, 200, 0.8).text("equation.flux", "t*u^2").initial("if(x < 0, -0.5, 1)"));
    assertThat(error(run, 0, x -> Math.max(-0.5, Math.min(1, x / 0.64)))).isLessThan(4e-3);
  }

  @Test
  void aWallStopsAScalarFlux() {
    Run run = solve(walled(line(-1, 1, 200, 1)).text("equation.flux", "u*(1 - u)").initial("0.3"));
    assertThat(error(run, 0, x -> x < -0.3 ? 0 : x < 0.7 ? 0.3 : 1)).isLessThan(4e-3);
    assertThat(integral(run, means(run, 0))).isCloseTo(0.6, within(1e-13));
  }
}
