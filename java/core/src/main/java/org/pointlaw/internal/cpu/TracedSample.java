package org.pointlaw.internal.cpu;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.characteristic.Foot;
import org.pointlaw.internal.characteristic.SteadyFlow;
import org.pointlaw.internal.characteristic.Transport;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.sampling.Draws;

/** Solves a sample whose speed does not depend on u, by tracing each point back to its data. */
final class TracedSample implements SampleBatch {
  private final SampleJob job;
  private final Domain domain;
  private final Draws draws;
  private final Transport.Solver solver;
  private final @Nullable SteadyFlow flow;

  /** By point, if every sample has the same feet; else empty. */
  private final Foot[] sharedFeet;

  private TracedSample(SampleJob job, Transport transport, Foot[] sharedFeet) {
    this.job = job;
    this.sharedFeet = sharedFeet;
    domain = job.model().domain();
    draws = new Draws(job.model().variables());
    solver = transport.solver();
    Equation traced = transport.back().equation();
    boolean steady = sharedFeet.length == 0 && !transport.needsPath() && SteadyFlow.suits(traced);
    flow = steady ? new SteadyFlow(traced, domain, job.scale()) : null;
  }

  static Supplier<SampleBatch> factory(SampleJob job, Workers workers) {
    Transport transport = job.transport();
    Foot[] feet = new Foot[transport.sharesFeet() ? job.outputPoints() : 0];
    workers.forEach(
        feet.length,
        new Workers.Local<>(() -> new TracedSample(job, transport, feet)),
        (sample, point) -> feet[point] = sample.trace(point, Formula.NO_VARIABLES));
    return () -> new TracedSample(job, transport, feet);
  }

  @Override
  public void solve(long sample, int count, double[][] solutions, int row) {
    double[] w = draws.sample(job.points(), sample);
    double[] solution = solutions[row];
    SteadyFlow path = flow != null && flow.follow(w) ? flow : null;
    for (int point = 0; point < solution.length; point++) {
      Foot foot =
          sharedFeet.length > 0
              ? sharedFeet[point]
              : path != null ? path.footOf(placeOf(point), timeOf(point)) : trace(point, w);
      double data = solver.dataAt(foot, w);
      if (foot.entry() == null && !Double.isFinite(data) && !Double.isNaN(foot.place())) {
        throw new SampleFault(SampleFault.Kind.INITIAL_DATA, sample, 0, foot.place());
      }
      solution[point] = solver.carried(foot, data, timeOf(point), w);
      if (!Double.isFinite(solution[point])) {
        throw new SampleFault(SampleFault.Kind.SOLUTION, sample, timeOf(point), placeOf(point));
      }
    }
  }

  private Foot trace(int point, double[] w) {
    return solver.footOf(placeOf(point), timeOf(point), w);
  }

  private double placeOf(int point) {
    return domain.centre(point % domain.cells());
  }

  private double timeOf(int point) {
    return job.times()[point / domain.cells()];
  }
}
