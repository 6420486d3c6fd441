package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pointlaw.tests.Conformance.SAMPLES;
import static org.pointlaw.tests.Conformance.example;
import static org.pointlaw.tests.Conformance.problem;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.result.Result;

/** Systems and random velocities. */
class SystemsConformance {
  private static final String PAIR = "components = ['p', 'v']\n";
  private static final String LAYERS = PAIR + "matrix = [[0, 2], ['if(x < 0.1, 1, b/4)', 0]]";
  private static final String DATA = "p = 'a*sin(pi*x) + b'\nv = 'a*cos(3*x)'";
  private static final String PERIODIC = "boundary = 'periodic'";

  @TempDir Path folder;

  private void agrees(String problem, String options) {
    String coarse = problem.replace("[output]", "[output]\nbins = 6");
    Result cpu = Conformance.solve(folder, coarse, options + " --no-errors", "cpu");
    Result cuda = Conformance.solve(folder, coarse, options + " --no-errors", "cuda");
    Conformance.assertAgree(cpu, cuda);
    assertThat(cuda.joint()).hasSameSizeAs(cpu.joint()).isNotEmpty();
    double tolerance = options.contains("single") ? 1e-4 : 1e-9;
    for (int i = 0; i < cpu.joint().size(); i++) {
      double[][] records = cpu.joint().get(i).records();
      for (int n = 0; n < records.length; n++) {
        assertThat(cuda.joint().get(i).records()[n]).containsExactly(records[n], within(tolerance));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "boundary = 'periodic' | --scheme central-upwind",
        "boundary = 'outflow' | --scheme upwind",
        "left = ['a*t', 0.2] | --precision single",
        "boundary = 'periodic' | --scheme weno5 --cells 13 --times 0.1"
      })
  void layers(String ends, String options) {
    agrees(problem(LAYERS, ends, DATA), options + " --samples 9");
  }

  @Test
  void moreSamplesThanThePilot() {
    agrees(problem(LAYERS, PERIODIC, DATA), "--cells 5 --times 0.1 --samples " + SAMPLES);
  }

  @Test
  void fieldsPastThePilot() {
    String fields =
        "[output]\nfields = { q = 'b*p*v + x*t' }\ncomponents = ['v']\njoint = ['v', 'q']";
    agrees(
        problem(LAYERS, PERIODIC, DATA).replace("[output]", fields),
        "--cells 5 --times 0.1 --samples " + SAMPLES);
  }

  /** The first line is in one piece, over several warps. The second is cut into tiles. */
  @ParameterizedTest
  @ValueSource(ints = {601, 1601})
  void longLines(int cells) {
    agrees(
        problem(LAYERS, PERIODIC, DATA), "--times 0.002 --levels 5 --samples 2 --cells " + cells);
  }

  @Test
  void threeComponentsCoupledByNonlinearSourcesInAMovingMedium() {
    String equation =
        """
        components = ['p', 'v', 's']
        matrix = [['t', 'b + x/4', 0], [1, 't', 0], [0, 0, 't']]
        source = ['s*cos(t + x)', '-b*v*abs(v)', 'p - s']""";
    agrees(
        problem(equation, "right = [0, 'a', 't']", DATA + "\ns = 'x*b'"), "--samples 3 --cells 13");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "central-upwind"})
  void independentWaves(String scheme) {
    agrees(
        problem(PAIR + "matrix = [[0, 4], [1, 0]]", PERIODIC, DATA),
        "--method monte-carlo --samples 9 --scheme " + scheme);
  }

  @Test
  void theTwoPointStencil() {
    agrees(example("acoustics"), "--method pdf --cells 6 --levels 9 --times 0.1");
  }

  @Test
  void aRandomVelocity() {
    String text = problem("velocity = 'c'", PERIODIC, "u = 'a*c*sin(pi*x)'");
    agrees(
        text.replace("[random]", "[random]\nc = 'discrete(-1, 2)'"),
        "--method pdf --cells 7 --levels 9 --times 0.1");
  }

  @Test
  void aFailingSampleIsExplainedAsOnTheCpu() {
    String text = problem(PAIR + "matrix = [[0, 1], ['b - 0.502', 0]]", PERIODIC, DATA);
    failsAlike(text, "--cells 4 --times 0.1 --samples 512", "not hyperbolic");
  }

  /**
   * CUDA's own min and max drop a NaN. The sources are NaN only in one sample of the run, which no
   * trial on the host meets.
   */
  @ParameterizedTest
  @ValueSource(strings = {"max(0, sqrt(%s))", "min(sqrt(%s), 0)"})
  void aNanPassesThroughMinAndMaxAsOnTheCpu(String source) {
    String root = "if(abs(b - 0.7415) < 1e-4, p - 9, 1)";
    String equation = LAYERS + "\nsource = ['%s', 0]".formatted(source.formatted(root));
    Outcome cuda =
        failsAlike(
            problem(equation, PERIODIC, DATA),
            "--cells 4 --times 0.1 --samples 9 --sampler random",
            "not finite");
    assertThat(cuda.err()).contains("equation.source").doesNotContain("trial");
  }

  private Outcome failsAlike(String text, String options, String reason) {
    Outcome cuda = Conformance.run(folder, text, options, "cuda");
    assertThat(cuda.status()).isEqualTo(2);
    assertThat(cuda.err())
        .contains(reason)
        .isEqualTo(Conformance.run(folder, text, options, "cpu").err());
    return cuda;
  }
}
