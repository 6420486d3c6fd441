package org.pointlaw.internal.witness;

import java.util.stream.IntStream;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.backend.SystemSolver;
import org.pointlaw.internal.cpu.CpuBackend;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.plan.SystemPlan;
import org.pointlaw.internal.plan.SystemStudy;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Settings.Precision;

/** Holds a sample of a coupled system to the same on {@link FinerCells}. */
final class CoupledCheck {
  private final SystemPlan plan;
  private final SystemStudy study;
  private final Domain domain;
  private final double[] sample;

  CoupledCheck(SystemPlan plan) {
    this.plan = plan;
    study = plan.study();
    domain = plan.problem().domain();
    sample = Case.samples(plan.problem().variables(), false).get(0);
  }

  Testimony hear() {
    Stepping planned = plan.stepping();
    Stepping stepping =
        new Stepping(
            planned.scheme(),
            planned.theta(),
            null,
            planned.cfl(),
            Precision.DOUBLE,
            planned.forcingStep());
    double step = stepping.cfl() * domain.dx() / 2 / study.diagonalisation().fastest();
    double[] times =
        Case.affordable(
            Case.some(plan.problem().output().times()),
            2 * domain.cells(),
            Math.min(step, planned.forcingStep()));
    if (times.length == 0) {
      return Testimony.TOO_LONG;
    }
    double[][][] rows = new double[2][][];
    try {
      study.workers().fill(rows, n -> solve(stepping, (n + 1) * domain.cells(), times));
    } catch (SampleFault fault) {
      return Testimony.FAILED;
    }
    return Testimony.weightiest(
        IntStream.range(0, rows[0].length)
            .mapToObj(
                row ->
                    compare(
                        rows[0][row], rows[1][row], row / times.length, times[row % times.length]))
            .toList());
  }

  private Testimony compare(double[] planned, double[] finer, int component, double t) {
    return FinerCells.compare(
        plan.problem().components().get(component),
        planned,
        finer,
        plan.bulk(component).width(),
        share -> Case.where(t, domain.extent().at(share), plan.problem().variables(), sample));
  }

  /** By component and time, and then by cell. */
  private double[][] solve(Stepping stepping, int cells, double[] times) {
    try (Workers alone = new Workers(1);
        Backend backend = new CpuBackend(alone, 0);
        SystemSolver solver = backend.open(study.job(domain.withCells(cells), stepping, times))) {
      return Case.bySample(solver.solve(0, new double[][] {sample}, Progress.SILENT), cells)[0];
    }
  }
}
