package org.pointlaw.internal.cpu;

import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.backend.SystemSolver;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.parallel.Workers;

/** Shares out samples of a system among the threads, a vector of them at a time. */
final class SystemBatches implements SystemSolver {
  private final SystemJob job;
  private final Workers workers;
  private final int lanes;
  private final Workers.Local<SystemBatch> batches;

  SystemBatches(SystemJob job, Workers workers, Kernels kernels) {
    this.job = job;
    this.workers = workers;
    lanes = kernels.lanes(job.stepping().precision());
    batches = new Workers.Local<>(() -> new SystemBatch(job, kernels));
  }

  @Override
  public double[][] solve(long first, double[][] variables, Progress progress) {
    double[][] solutions = new double[job.outputPoints()][variables.length];
    workers.forEach(
        (variables.length + lanes - 1) / lanes,
        batches,
        (batch, task) -> {
          batch.solve(first, variables, task * lanes, solutions);
          progress.advance(Math.min(lanes, variables.length - task * lanes));
        });
    return solutions;
  }
}
