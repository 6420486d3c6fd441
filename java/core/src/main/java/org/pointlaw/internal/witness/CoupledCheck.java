package org.pointlaw.internal.witness;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.backend.SystemSolver;
import org.pointlaw.internal.cpu.CpuBackend;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.plan.SystemPlan;
import org.pointlaw.internal.plan.SystemStudy;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Precision;

/**
 * Holds samples of a coupled system to those of the first-order scheme, on two finer grids. That
 * shows what the run's cells and limiter lose, though both share their coefficients.
 */
final class CoupledCheck {
  private static final int MOST_CELLS = 256;
  private static final double MOST_CELL_STEPS = 3e5;

  private final SystemPlan plan;
  private final SystemStudy study;
  private final Domain domain;
  private final List<double[]> samples;

  CoupledCheck(SystemPlan plan) {
    this.plan = plan;
    study = plan.study();
    domain = plan.problem().domain();
    samples = Case.samples(plan.problem().variables(), !study.system().usedVariables().isEmpty());
  }

  Testimony hear() {
    int cells = Math.min(domain.cells(), MOST_CELLS / 2);
    double crossingTime = domain.length() / study.diagonalisation().fastest();
    double[] times =
        Arrays.stream(Case.some(plan.problem().output().times()))
            .filter(t -> (double) MOST_CELLS * MOST_CELLS * t / crossingTime <= MOST_CELL_STEPS)
            .toArray();
    if (times.length == 0) {
      return Testimony.silent("a second solution up to the first output time would take long");
    }
    try {
      double[][][] planned = solve(plan.stepping().scheme(), cells, times);
      double[][][] fine = solve(Scheme.UPWIND, MOST_CELLS, times);
      double[][][] coarse = solve(Scheme.UPWIND, MOST_CELLS / 2, times);
      for (int n = 0; n < samples.size(); n++) {
        for (int row = 0; row < planned[n].length; row++) {
          double spread = plan.bulk(row / times.length).width();
          var found = Masses.departure(planned[n][row], fine[n][row], coarse[n][row], 2, spread);
          if (found.isUnexplained()) {
            return disagreement(found, row / times.length, times[row % times.length], n);
          }
        }
      }
      return Testimony.agreeing("a scheme of first order on two other grids agrees");
    } catch (SampleFault fault) {
      return Testimony.silent("a sample failed");
    }
  }

  private Testimony disagreement(Masses.Departure found, int component, double t, int sample) {
    double x = domain.extent().at(found.place());
    return Testimony.disagreeing(
        "the integral of %s is off by %s%% from that on a finer grid, %s. Use more --cells"
            .formatted(
                plan.problem().components().get(component),
                found.percent(),
                Case.where(t, x, plan.problem().variables(), samples.get(sample))));
  }

  /** By sample, then by component and time, and by cell. */
  private double[][][] solve(Scheme scheme, int cells, double[] times) {
    Stepping planned = plan.stepping();
    Stepping stepping =
        new Stepping(
            scheme,
            planned.theta(),
            null,
            scheme.defaultCfl(),
            Precision.DOUBLE,
            planned.forcingStep());
    try (Backend backend = new CpuBackend(study.workers(), 0);
        SystemSolver solver = backend.open(study.job(domain.withCells(cells), stepping, times))) {
      return Case.bySample(
          solver.solve(0, samples.toArray(double[][]::new), Progress.SILENT), cells);
    }
  }
}
