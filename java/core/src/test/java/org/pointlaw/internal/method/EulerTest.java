package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pointlaw.internal.method.Flows.error;
import static org.pointlaw.internal.method.Flows.gas;
import static org.pointlaw.internal.method.Flows.integral;
import static org.pointlaw.internal.method.Flows.least;
import static org.pointlaw.internal.method.Flows.line;
import static org.pointlaw.internal.method.Flows.order;
import static org.pointlaw.internal.method.Flows.solve;
import static org.pointlaw.internal.method.Flows.walled;
import static org.pointlaw.internal.method.Flows.zero;
import static org.pointlaw.internal.method.Systems.at;
import static org.pointlaw.internal.method.Systems.means;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.method.GasRiemann.Gas;

/** Euler's equations, against exact solutions and what they must conserve. */
class EulerTest {
  /** The bound is on each component's mean error, as a share of its mean size. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 1, 0.125, 0, 0.1, 0.25, 0.015",
    "1, -2, 0.4, 1, 2, 0.4, 0.15, 0.025",
    "1, 0, 1000, 1, 0, 0.01, 0.012, 0.1",
    "1, 0, 0.01, 1, 0, 100, 0.035, 0.1",
    "5.99924, 19.5975, 460.894, 5.99242, -6.19633, 46.095, 0.035, 0.03"
  })
  void torosRiemannProblems(
      double rhoLeft,
      double uLeft,
      double pLeft,
      double rhoRight,
      double uRight,
      double pRight,
      double time,
      double bound) {
    String step = "if(x < 0, %s, %s)";
    Run run =
        solve(
            gas(
                line(-0.5, 0.5, 200, time),
                step.formatted(rhoLeft, rhoRight),
                step.formatted(uLeft, uRight),
                step.formatted(pLeft, pRight)));
    GasRiemann exact =
        new GasRiemann(new Gas(rhoLeft, uLeft, pLeft), new Gas(rhoRight, uRight, pRight));
    List<ToDoubleFunction<Gas>> components = List.of(Gas::rho, Gas::u, Gas::p);
    for (int k = 0; k < 3; k++) {
      ToDoubleFunction<Gas> component = components.get(k);
      DoubleUnaryOperator value = x -> component.applyAsDouble(exact.at(x / time));
      double size = integral(run, at(run, value.andThen(Math::abs)));
      assertThat(error(run, k, value) / size).as("component %s", k).isLessThan(bound);
    }
    assertThat(least(run, 0)).isPositive();
    assertThat(least(run, 2)).isPositive();
  }

  /** A simple wave keeps the entropy and u − 5c, and carries c at the speed u + c. */
  @Test
  void aSmoothWaveIsOfSecondOrder() {
    DoubleUnaryOperator start = x -> 1 + 0.05 * Math.sin(Math.PI * x);
    DoubleUnaryOperator density =
        x -> Math.pow(zero(c -> c - start.applyAsDouble(x - (6 * c - 5) * 0.4), 0.5, 1.5), 5);
    String sound = "(1 + 0.05*sin(pi*x))";
    IntFunction<Toml> wave =
        cells ->
            gas(line(-1, 1, cells, 0.4), sound + "^5", "5*" + sound + " - 5", sound + "^7/1.4")
                .periodic();
    assertThat(order(50, cells -> error(solve(wave.apply(cells)), 0, density))).isGreaterThan(1.85);
  }

  @Test
  void wallsKeepMassAndEnergy() {
    Run run =
        solve(walled(gas(line(0, 1, 60, 1), "if(x < 0.5, 1, 0.2)", "0.5", "if(x < 0.5, 5, 0.1)")));
    double[] rho = means(run, 0);
    double[] u = means(run, 1);
    double[] p = means(run, 2);
    double[] energy = new double[rho.length];
    Arrays.setAll(energy, i -> p[i] / 0.4 + rho[i] * u[i] * u[i] / 2);
    assertThat(integral(run, rho)).isCloseTo(0.6, within(1e-13));
    assertThat(integral(run, energy)).isCloseTo(2.55 / 0.4 + 0.6 / 8, within(1e-12));
  }

  @Test
  void aLowerPressureAtAnEndSendsInAFan() {
    Run run = solve(gas(line(0, 1, 100, 0.5), "1", "0", "1").raw("domain.left", "{ p = 0.6 }"));
    Gas still = new Gas(1, 0, 1);
    assertThat(error(run, 2, x -> still.across(0.6, -x / 0.5).p())).isLessThan(4e-3);
    assertThat(error(run, 1, x -> -still.across(0.6, -x / 0.5).u())).isLessThan(4e-3);
  }

  /** Four times the pressure is a shock with 2.5 times the density, and a velocity of 1.3416. */
  @ParameterizedTest
  @CsvSource({"p = 4", "u = 1.34164"})
  void aPushAtAnEndSendsInAShock(String imposed) {
    Run run =
        solve(gas(line(0, 1, 200, 0.3), "1", "0", "1").raw("domain.left", "{ " + imposed + " }"));
    double front = 0.3 * 1.34164 * 2.5 / 1.5;
    assertThat(error(run, 0, x -> x < front ? 2.5 : 1)).isLessThan(0.03);
    assertThat(error(run, 2, x -> x < front ? 4 : 1)).isLessThan(0.06);
    assertThat(run.warnings()).anyMatch(text -> text.contains("does not determine the gas"));
  }
}
