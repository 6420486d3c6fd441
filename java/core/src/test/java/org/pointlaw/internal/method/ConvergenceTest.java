package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlaw.internal.Exact.root;
import static org.pointlaw.internal.expression.Functions.normalCdf;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.PointLaw;

/** Orders of convergence against exact solutions, for the scalar kernels and the vector ones. */
@ParameterizedClass
@ValueSource(ints = {Run.SCALAR, Run.WIDEST})
class ConvergenceTest {
  private static final String ONE_SAMPLE = "--method monte-carlo --samples 1 --scheme ";

  private final int bits;

  ConvergenceTest(int bits) {
    this.bits = bits;
  }

  private static double order(IntToDoubleFunction error, int cells) {
    return Math.log(error.applyAsDouble(cells) / error.applyAsDouble(2 * cells)) / Math.log(2);
  }

  private double sampleError(Toml problem, String flags, int cells, DoubleUnaryOperator exact) {
    return Run.of(problem, ONE_SAMPLE + flags + " --cells " + cells, bits)
        .error(PointLaw::mean, exact);
  }

  /** WENO's steps shrink as dx^(5/3), so that the error in time keeps up with that in space. */
  private static String withStep(String scheme, int cells) {
    return scheme.equals("weno5") ? scheme + " --dt " + 3 * Math.pow(cells, -5.0 / 3) : scheme;
  }

  /** WENO's error falls faster than its order while its weights settle at the extrema. */
  @ParameterizedTest
  @CsvSource({"upwind, 0.9, 1.1", "central-upwind, 1.8, 2.3", "weno5, 4.6, 6.5"})
  void burgersThroughSonicPoints(String scheme, double least, double most) {
    Toml problem = Toml.flux("u^2/2").periodic().initial("0.2 + 0.4*sin(pi*x)");
    DoubleUnaryOperator exact =
        x -> root(u -> u - 0.2 - 0.4 * Math.sin(Math.PI * (x - 0.25 * u)), -1, 1);
    assertThat(order(cells -> sampleError(problem, withStep(scheme, cells), cells, exact), 320))
        .isBetween(least, most);
  }

  @ParameterizedTest
  @CsvSource({"upwind, 0.9, 1.1", "central-upwind, 1.8, 2.3", "weno5, 4.6, 5.4"})
  void velocityThatTurnsWithASource(String scheme, double least, double most) {
    Toml problem = Toml.velocity("cos(9*t)").periodic().source("-u^2").initial("2 + sin(pi*x)");
    DoubleUnaryOperator exact =
        x -> 1 / (1 / (2 + Math.sin(Math.PI * (x - Math.sin(2.25) / 9))) + 0.25);
    assertThat(order(cells -> sampleError(problem, withStep(scheme, cells), cells, exact), 80))
        .isBetween(least, most);
  }

  @ParameterizedTest
  @CsvSource({"upwind, 0.9", "central-upwind, 1.7"})
  void inflowIntoAVaryingVelocity(String scheme, double least) {
    Toml problem =
        Toml.velocity("2 + x")
            .times("0.5")
            .text("domain.left", "sin(-3*t)")
            .initial("sin(3*log(2 + x))");
    DoubleUnaryOperator exact = x -> Math.sin(3 * (Math.log(2 + x) - 0.5));
    assertThat(order(cells -> sampleError(problem, scheme, cells, exact), 80)).isGreaterThan(least);
  }

  @ParameterizedTest
  @CsvSource({
    "cdf, upwind, 0.85, 1.15",
    "pdf, upwind, 0.85, 1.15",
    "cdf, central-upwind, 1.7, 2.4",
    "pdf, central-upwind, 1.7, 2.4"
  })
  void lawOfBurgers(String method, String scheme, double least, double most) {
    String flags = "--method " + method + " --scheme " + scheme + " --cells ";
    assertThat(order(cells -> normalWaveError(normalWave(), flags + cells), 60))
        .isBetween(least, most);
  }

  /** Euler steps leave it of first order. */
  @Test
  void thePapersPrintedSchemeConverges() {
    Toml problem = normalWave().range(-2, 2);
    String flags = "--method pdf --scheme appendix --cells %d --levels %d";
    assertThat(order(cells -> normalWaveError(problem, flags.formatted(cells, 2 * cells + 1)), 40))
        .isBetween(0.85, 2.2);
  }

  private static Toml normalWave() {
    return Toml.flux("u^2/2").periodic().random("w", "normal(0, 0.3)").initial("w + 0.4*sin(pi*x)");
  }

  private double normalWaveError(Toml problem, String flags) {
    return Run.of(problem, flags, bits)
        .cdfError((x, u) -> normalCdf((u - 0.4 * Math.sin(Math.PI * (x - 0.25 * u))) / 0.3));
  }

  @ParameterizedTest
  @CsvSource({"cdf, flux", "pdf, flux", "cdf, velocity", "pdf, velocity"})
  void lawWithASource(String method, String form) {
    boolean flux = form.equals("flux");
    Toml problem =
        (flux ? Toml.flux("u^2/2") : Toml.velocity("-1"))
            .periodic()
            .source("0.5 - u")
            .random("w", "normal(0, 0.3)")
            .initial("w + 0.4*sin(pi*x)")
            .range(-2.5, 2.5);
    IntToDoubleFunction error =
        cells ->
            Run.of(
                    problem,
                    "--method " + method + " --cells " + cells + " --levels " + (5 * cells + 1),
                    bits)
                .cdfError(
                    (x, u) -> {
                      double start = 0.5 + (u - 0.5) * Math.exp(0.25);
                      double foot = flux ? x - 0.125 - (start - u) : x + 0.25;
                      return normalCdf((start - 0.4 * Math.sin(Math.PI * foot)) / 0.3);
                    });
    assertThat(order(error, 40)).isBetween(1.6, 2.5);
  }

  /** From 1 to -1: a shock down to -1/2, where the chord touches the flux, and then a fan. */
  @ParameterizedTest
  @ValueSource(strings = {"upwind", "central-upwind", "weno5"})
  void cubicFluxReachesTheEntropySolution(String scheme) {
    Toml problem = Toml.flux("u^3").initial("if(x < -0.5, 1, -1)").times("0.4");
    DoubleUnaryOperator exact =
        x -> (x + 0.5) / 0.4 < 0.75 ? 1 : -Math.min(1, Math.sqrt((x + 0.5) / 1.2));
    requireConvergence(problem, scheme, exact);
  }

  @ParameterizedTest
  @ValueSource(strings = {"upwind", "central-upwind", "weno5"})
  void buckleyLeverettReachesTheEntropySolution(String scheme) {
    Toml problem = Toml.flux("u^2/(u^2 + (1 - u)^2/4)").initial("if(x < -0.5, 1, 0)").times("0.5");
    DoubleUnaryOperator speed = u -> u * (1 - u) / 2 / Math.pow(u * u + (1 - u) * (1 - u) / 4, 2);
    double front = Math.sqrt(0.2);
    DoubleUnaryOperator exact =
        x ->
            2 * x + 1 > speed.applyAsDouble(front)
                ? 0
                : root(u -> 2 * x + 1 - speed.applyAsDouble(u), front, 1);
    requireConvergence(problem, scheme, exact);
  }

  /** The test of Kurganov, Petrova and Popov (2007), on which compressive limiters go wrong. */
  @ParameterizedTest
  @ValueSource(strings = {"upwind", "central-upwind", "weno5"})
  void piecewiseParabolaReachesTheEntropySolution(String scheme) {
    Toml problem =
        Toml.flux("if(u < 0.5, u*(1 - u)/4, u^2/2 - u/2 + 3/16)")
            .initial("if(x < 0, 0, 1)")
            .times("1");
    DoubleUnaryOperator exact = x -> x < (Math.sqrt(6) - 2) / 4 ? 0 : Math.min(1, x + 0.5);
    requireConvergence(problem, scheme, exact);
  }

  /** A wrong limit shows as an error that stops falling. */
  private void requireConvergence(Toml problem, String scheme, DoubleUnaryOperator exact) {
    double coarse = sampleError(problem, scheme, 200, exact);
    double fine = sampleError(problem, scheme, 1600, exact);
    assertThat(fine).isLessThan(coarse / 3.5).isLessThan(4e-3);
  }
}
