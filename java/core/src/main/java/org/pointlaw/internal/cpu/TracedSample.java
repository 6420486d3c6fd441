package org.pointlaw.internal.cpu;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.SampleFault.Kind;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.characteristic.Foot;
import org.pointlaw.internal.characteristic.SteadyFlow;
import org.pointlaw.internal.characteristic.Tracer;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.sampling.Draws;

/** Solves a sample of a linear equation by tracing each point back to its data. */
final class TracedSample implements SampleBatch {
  private final SampleJob job;
  private final Domain domain;
  private final Draws draws;
  private final Formula initial;
  private final Inflows inflows;
  private final Tracer tracer;
  private final @Nullable SteadyFlow flow;

  /** By point, if every sample has the same feet; else empty. */
  private final Foot[] sharedFeet;

  private TracedSample(SampleJob job, Foot[] sharedFeet) {
    this.job = job;
    this.sharedFeet = sharedFeet;
    domain = job.model().domain();
    draws = new Draws(job.model().variables());
    initial = Formula.of(job.model().initial());
    inflows = new Inflows(domain.inflows());
    Equation equation = job.model().equation();
    tracer = Tracer.ofLinear(equation, domain, job.scale());
    boolean steady = sharedFeet.length == 0 && SteadyFlow.suits(equation);
    flow = steady ? new SteadyFlow(equation, domain, job.scale()) : null;
  }

  static Supplier<SampleBatch> factory(SampleJob job, Workers workers) {
    Foot[] feet = new Foot[job.model().equation().isRandom() ? 0 : job.outputPoints()];
    workers.forEach(
        feet.length,
        new Workers.Local<>(() -> new TracedSample(job, feet)),
        (solver, point) -> feet[point] = solver.trace(point, Formula.NO_VARIABLES));
    return () -> new TracedSample(job, feet);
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
      Side entry = foot.entry();
      double data =
          entry == null ? initial.at(0, foot.place(), 0, w) : inflows.at(entry, foot.place(), w);
      solution[point] = foot.offset() + foot.gain() * data;
      if (entry == null && !Double.isFinite(data) && !Double.isNaN(foot.place())) {
        throw new SampleFault(Kind.INITIAL_DATA, sample, 0, foot.place());
      }
      if (!Double.isFinite(solution[point])) {
        throw new SampleFault(Kind.SOLUTION, sample, timeOf(point), placeOf(point));
      }
    }
  }

  private Foot trace(int point, double[] w) {
    return tracer.footOf(placeOf(point), timeOf(point), w);
  }

  private double placeOf(int point) {
    return domain.centre(point % domain.cells());
  }

  private double timeOf(int point) {
    return job.times()[point / domain.cells()];
  }
}
