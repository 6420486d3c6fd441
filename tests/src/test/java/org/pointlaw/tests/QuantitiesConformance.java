package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlaw.tests.Conformance.SAMPLES;
import static org.pointlaw.tests.Conformance.assertAgrees;
import static org.pointlaw.tests.Conformance.ends;
import static org.pointlaw.tests.Conformance.problem;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.internal.problem.sampling.PhiloxPoints;
import org.pointlaw.internal.result.Result;

/** Quantities and Sobol indices. Each case costs a compilation, so each covers several. */
class QuantitiesConformance {
  private static final String BURGERS = "flux = 'u^2/2'";
  private static final String WAVE = "u = 'a*sin(pi*x + b)'";
  private static final String UPWIND = "--method monte-carlo --scheme upwind --samples ";

  /** Every kind of space and time. The intervals end inside cells. */
  private static final String EVERY_KIND =
      """
      [quantity]
      gauge = { of = 'u', x = 0.31, thresholds = [0.4, 0.6] }
      mass = { of = 'b*u^2 + x*t', x = [-0.71, 0.83], space = 'integral' }
      dose = { of = 'u*(1 + t)', x = [-0.93, 0.52], space = 'mean', time = 'integral' }
      peak = { of = 'u + t', space = 'max', time = 'max' }
      trough = { of = 'u', x = [-0.4, 0.9], space = 'min', time = 'min' }
      arrival = { of = 'u + t > 0.5', x = 0.2, time = 'first' }
      """;

  @TempDir Path folder;

  private static String alone(String problem) {
    return problem.replace("[output]", "[output]\ncomponents = []");
  }

  private Result agreed(String problem, String options) {
    Result cuda = Conformance.solve(folder, problem, options, "cuda");
    Conformance.assertAgree(Conformance.solve(folder, problem, options, "cpu"), cuda);
    return cuda;
  }

  @Test
  void everyKindWithItsErrorsAndIndices() {
    Result result =
        agreed(
            problem(BURGERS, ends("periodic"), WAVE) + EVERY_KIND,
            UPWIND + SAMPLES + " --sensitivity");
    double[] unreached = result.quantities().get(5).unreached();
    assertThat(unreached[2]).isStrictlyBetween(0.0, unreached[0]);
    assertThat(result.quantities().get(0).laws()[2].errors()).isNotNull();
    assertThat(result.quantities().get(0).laws()[2].sensitivity()).isNotNull();
  }

  /** The samples take unlike numbers of steps, in several launches. */
  @Test
  void everyKindInTiles() {
    assertAgrees(
        folder,
        alone(problem(BURGERS, ends("periodic"), WAVE)) + EVERY_KIND,
        "--method monte-carlo --scheme central-upwind --samples 3 --cells 4201 --times 0.002,0.013");
  }

  @Test
  void moreStepsThanALaunchCanLog() {
    assertAgrees(
        folder,
        problem("velocity = 'b'", ends("inflow"), WAVE)
            + "[quantity]\ndose = { of = 'u', space = 'mean', time = 'integral' }",
        UPWIND + "3 --cells 300 --times 0.03 --dt 0.0001");
  }

  @Test
  void aloneInSinglePrecision() {
    String quantities =
        """
        [quantity]
        mass = { of = 'u', x = [-0.71, 0.83], space = 'integral', time = 'max' }
        arrival = { of = 'u > 0.3', x = [0.05, 1], time = 'first' }
        """;
    Result result =
        agreed(
            alone(problem(BURGERS, "", "u = 'if(x < 0, a, 0.1)'")) + quantities,
            UPWIND + SAMPLES + " --precision single --no-errors");
    assertThat(result.components()).isEmpty();
    assertThat(result.quantities().get(1).unreached()[2]).isStrictlyBetween(0.0, 1.0);
  }

  @Test
  void besideTheJointTalliesOfAFlood() {
    String problem =
        problem("model = 'shallow-water'\nbed = 'x/10'", "", "h = 'if(x < 0, 1 + a, b/2)'\nu = 0")
            + "[quantity]\nspeed = { of = 'abs(u)', x = [0, 1], time = 'max' }";
    String options = "--cells 7 --no-errors --samples " + SAMPLES;
    Result cpu = Conformance.solve(folder, problem, options, "cpu");
    Result cuda = Conformance.solve(folder, problem, options, "cuda");
    Conformance.assertAgree(cpu, cuda);
    assertThat(cuda.joint())
        .isNotEmpty()
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
        .isEqualTo(cpu.joint());
  }

  /** Only in sample 290, in a few cells, and between two output times. */
  @Test
  void aTermThatIsNotANumberIsReportedAsOnTheCpu() {
    double[] point = new double[2];
    new PhiloxPoints(0).fill(290, point);
    String problem =
        alone(problem(BURGERS, "", WAVE))
            + """
            [quantity.peak]
            of = 'u + if(abs(a - %s) < 1e-12, sqrt(max(abs(t - 0.1) - 0.03, x)), 0)'
            time = 'max'
            """
                .formatted(0.2 + 0.8 * point[0]);
    String options = UPWIND + SAMPLES + " --sampler random --dt 0.025";
    Outcome cpu = Conformance.run(folder, problem, options, "cpu");
    assertThat(cpu.err()).contains("quantity.peak is not finite", "sample 290");
    assertThat(Conformance.run(folder, problem, options, "cuda")).isEqualTo(cpu);
  }

  @Test
  void indicesOfAFieldFromRandomSamples() {
    String problem =
        problem("velocity = 1", "", "u = 'a*g(x) + b*x'")
            .replace(
                "[random]",
                "[random]\n'g(x)' = { covariance = 'squared-exponential', length = 2, modes = 3 }");
    assertAgrees(
        folder, problem, "--method monte-carlo --sampler random --samples 45 --sensitivity");
  }
}
