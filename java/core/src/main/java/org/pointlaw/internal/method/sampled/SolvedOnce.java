package org.pointlaw.internal.method.sampled;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.result.statistics.Tallies;
import org.pointlaw.internal.support.parallel.Progress;

/**
 * Stands for the solver of a problem in which nothing is random. One solution is counted for every
 * sample, so such a run still divides and resumes as any other does.
 */
final class SolvedOnce implements SampleSolver {
  private final SampleSolver solver;
  private double @Nullable [][] solution;

  SolvedOnce(SampleSolver solver) {
    this.solver = solver;
  }

  private double[][] solution() {
    if (solution == null) {
      solution = solver.solve(0, 1, Progress.SILENT);
    }
    return solution;
  }

  @Override
  public double[][] solve(long first, int count, Progress progress) {
    double[][] once = solution();
    double[][] copies = new double[once.length][count];
    for (int point = 0; point < once.length; point++) {
      Arrays.fill(copies[point], once[point][0]);
    }
    progress.advance(count);
    return copies;
  }

  @Override
  public void accumulate(long first, long count, Tallies tallies, Progress progress) {
    tallies.repeat(solution(), count);
    progress.advance(count);
  }

  @Override
  public long samplesPerLeg() {
    return 1L << 40;
  }
}
