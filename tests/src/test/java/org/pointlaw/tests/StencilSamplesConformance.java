package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlaw.tests.Conformance.SAMPLES;
import static org.pointlaw.tests.Conformance.assertAgrees;
import static org.pointlaw.tests.Conformance.ends;
import static org.pointlaw.tests.Conformance.example;
import static org.pointlaw.tests.Conformance.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pointlaw.internal.problem.sampling.PhiloxPoints;
import org.pointlaw.internal.result.Result;

/** Monte Carlo and the quantile method, by stencils. */
class StencilSamplesConformance {
  private static final String BURGERS = "flux = 'u^2/2'";
  private static final String TRANSPORT = "velocity = 'b*cos(pi*x)'";
  private static final String WAVE = "u = 'a*sin(pi*x + b) + if(abs(x) < 0.3, 0.2, 0)'";

  @TempDir Path folder;

  private void agrees(String problem, int samples, String options) {
    assertAgrees(folder, problem, "--method monte-carlo --samples " + samples + " " + options);
  }

  /** Each scheme meets each kind of end with a flux and with a velocity, in either precision. */
  static Stream<String> combinations() {
    List<String> all = new ArrayList<>();
    for (String scheme : List.of("upwind", "central-upwind", "weno5")) {
      for (String ends : List.of("outflow", "periodic", "inflow")) {
        boolean fluxInDouble = all.size() % 4 == 0;
        all.add(scheme + " " + ends + " double " + (fluxInDouble ? "flux" : "velocity"));
        all.add(scheme + " " + ends + " single " + (fluxInDouble ? "velocity" : "flux"));
      }
    }
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("combinations")
  void everySchemeEndAndPrecision(String combination) {
    String[] words = combination.split(" ", -1);
    agrees(
        problem(words[3].equals("flux") ? BURGERS : TRANSPORT, ends(words[1]), WAVE),
        words[0].equals("upwind") ? SAMPLES : 21,
        "--scheme %s --precision %s".formatted(words[0], words[2]));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          flux = 'u^3/3'                                   | central-upwind --limiter van-leer
          flux = 'b*u^2/2' ; source = 'cos(x - t) - b*u^3' | central-upwind --limiter superbee
          flux = 'u*(1 - u/b)' ; source = '-u*exp(b*x)'    | weno5 --dt 0.004
          velocity = 'sin(3*x + b*t)' ; source = 'a - u^2' | central-upwind --theta 2
          velocity = 0                                     | upwind --sampler random
          """)
  void sourcesAndRandomCoefficients(String equation, String scheme) {
    agrees(problem(equation.replace(';', '\n'), "", WAVE), 21, "--scheme " + scheme);
  }

  @Test
  void aRandomFluxThatIsNotConvex() {
    agrees(example("waterflood"), 21, "--cells 30 --times 0.2");
  }

  @Test
  void theQuantileMethodWithATabulatedLaw() {
    assertAgrees(
        folder,
        problem(BURGERS, ends("inflow"), "u = 'a*b*cos(x)'"),
        "--method quantile --scheme central-upwind --samples " + SAMPLES);
  }

  /** Sizes with a run shorter than the stencil, the longest run, and one cell in the last tile. */
  @ParameterizedTest
  @CsvSource({
    "4, weno5, periodic, 0.5",
    "4093, central-upwind, periodic, 0.002",
    "5377, central-upwind, outflow, 0.007",
    "4201, weno5, periodic, 0.005",
    "4500, upwind, inflow, 0.00001"
  })
  void linesOfAwkwardLengths(int cells, String scheme, String ends, double time) {
    String step = ends.equals("inflow") ? " --dt 0.000001" : "";
    agrees(
        problem(BURGERS, ends(ends), WAVE),
        3,
        "--scheme %s --cells %s --times %s --levels 5".formatted(scheme, cells, time) + step);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          log(x) | flux = 'u^2/2'                | --scheme upwind
          log(x) | flux = 'u^2/2'                | --scheme exact
          log(x) | velocity = 1                  | --scheme exact
          100    | flux = 'u^2/2' ; source = 'x' | --scheme upwind --dt 0.01
          """)
  void aFailingSampleIsReportedAsOnTheCpu(String value, String equation, String scheme) {
    // Only sample 290 has the bad value, so the survey before the run can't see it.
    double[] point = new double[2];
    new PhiloxPoints(0).fill(290, point);
    String initial = "u = 'if(abs(a - %s) < 1e-12, %s, a)'".formatted(0.2 + 0.8 * point[0], value);
    String problem = problem(equation.replace(';', '\n'), "", initial);
    String options = "--method monte-carlo --sampler random --samples " + SAMPLES + " " + scheme;
    Outcome cpu = Conformance.run(folder, problem, options, "cpu");
    assertThat(cpu.status()).isEqualTo(2);
    assertThat(cpu.err()).contains("in sample 290");
    assertThat(Conformance.run(folder, problem, options, "cuda")).isEqualTo(cpu);
  }

  @Test
  void aRunRepeatsBitForBit() {
    String problem = problem(BURGERS, ends("outflow"), WAVE);
    String options = "--method monte-carlo --scheme upwind --samples 700";
    Result first = Conformance.solve(folder, problem, options, "cuda");
    Result again = Conformance.solve(folder, problem, options, "cuda");
    assertThat(again.components()).usingRecursiveComparison().isEqualTo(first.components());
  }
}
