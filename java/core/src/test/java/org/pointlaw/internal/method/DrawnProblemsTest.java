package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.sampling.Draws;
import org.pointlaw.internal.result.PointLaw;

/**
 * A default run of a drawn problem agrees with a fine conservative solve, or it warns.
 *
 * <p>{@code -Ddrawn=FIRST:COUNT} runs other seeds, and prints how each came out.
 */
class DrawnProblemsTest {
  private static final int FINE_CELLS = 1000;

  /** The L1 error allowed, over the L1 size of the solution. A stencil has its grid's error too. */
  private static final double OF_AN_EXACT_SCHEME = 0.02;

  private static final double OF_A_STENCIL = 0.1;

  @TempDir Path folder;

  static LongStream seeds() {
    String[] asked = System.getProperty("drawn", "0:16").split(":", -1);
    return LongStream.range(0, Long.parseLong(asked[1])).map(n -> n + Long.parseLong(asked[0]));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesOrWarns(long seed) {
    DrawnProblem drawn = new DrawnProblem(seed, folder);
    Run run = Run.of(drawn.toml(), drawn.isMonotone() ? "--samples 256" : "--samples 32");
    boolean exact = run.attribute("scheme").equals("exact");
    double error = error(drawn, run, exact);
    boolean warns = !run.attribute("validity").startsWith("valid");
    if (System.getProperty("drawn") != null) {
      System.out.printf(
          "seed %d: %s, %s, error %.3f; %s %s%n",
          seed,
          run.attribute("method"),
          run.attribute("scheme"),
          error,
          run.attribute("witness"),
          run.warnings());
    }
    assertThat(warns || error <= (exact ? OF_AN_EXACT_SCHEME : OF_A_STENCIL))
        .as("an error of %s without a warning, in%n%s", error, drawn.toml())
        .isTrue();
  }

  /** How far the run lies outside what the fine solve takes nearby, give or take its own error. */
  private static double error(DrawnProblem drawn, Run run, boolean exact) {
    Problem problem = Run.parse(drawn.toml(), "");
    double[] fine = reference(drawn, problem, FINE_CELLS);
    double[] coarse = reference(drawn, problem, FINE_CELLS / 2);
    int cells = run.x().length;
    int near = exact ? 3 : 3 + FINE_CELLS / cells;
    double median = Arrays.stream(fine).sorted().toArray()[FINE_CELLS / 2];
    double size =
        Arrays.stream(fine).map(u -> Math.abs(u - median) + 0.05 * u).average().orElseThrow();
    double error = 0;
    for (int cell = 0; cell < cells; cell++) {
      int centre = (int) ((cell + 0.5) * FINE_CELLS / cells);
      Interval allowed = Interval.EMPTY;
      for (int i = Math.max(0, centre - near); i <= Math.min(FINE_CELLS - 1, centre + near); i++) {
        allowed = allowed.hull(Interval.of(fine[i]).padded(2 * Math.abs(fine[i] - coarse[i / 2])));
      }
      PointLaw law = run.laws(0)[cell];
      double value = drawn.isMonotone() ? law.quantiles()[0] : law.mean();
      double slack = drawn.isMonotone() ? 0.02 * Math.sqrt(law.variance()) : 0;
      error +=
          Math.abs(value - allowed.padded(Math.min(slack, 0.03 * Math.abs(value))).clamp(value))
              / cells;
    }
    // A pulse that even the fine grid flattens excuses as much anywhere.
    for (int i = 0; i < FINE_CELLS; i++) {
      error -= Math.abs(fine[i] - coarse[i / 2]) / FINE_CELLS;
    }
    return Math.max(0, error)
        / (size + 1e-6 * (run.levels()[run.levels().length - 1] - run.levels()[0]));
  }

  private static double[] reference(DrawnProblem drawn, Problem problem, int cells) {
    double[] mean = new double[cells];
    for (double p : drawn.probabilities()) {
      double[] w = new Draws(problem.variables()).at(new double[] {p});
      double[] u = new FineSolver(problem, w, cells).solve(problem.output().times()[0]);
      Arrays.setAll(mean, i -> mean[i] + u[i] / drawn.probabilities().length);
    }
    return mean;
  }
}
