package org.pointlaw.internal.cpu;

import java.util.Arrays;
import org.pointlaw.internal.backend.SampleFault.Kind;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.expression.Profile;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.sampling.Draws;
import org.pointlaw.internal.sweep.LaneArray;

/**
 * Solves a sample in each lane by a stencil. Each lane takes its own steps, so that a sample's
 * solution does not depend on its neighbours in the batch.
 */
final class StencilBatch implements SampleBatch {
  /** NaN spreads; looking for it this often keeps the place in the message near its origin. */
  private static final int STEPS_BETWEEN_CHECKS = 32;

  private final SampleJob job;
  private final boolean forced;
  private final Draws draws;
  private final Profile initial;
  private final Inflows inflows;
  private final double[] centres;
  private final double[] data;
  private final Lines lines;
  private final LineKernel kernel;
  private final LineStepper stepper;
  private final StepPlanner planner;
  private final LaneArray u;
  private final LaneClocks clocks;
  private final double[] latest;

  StencilBatch(SampleJob job, Kernels kernels) {
    this.job = job;
    forced = job.isForced();
    Model model = job.model();
    draws = new Draws(model.variables());
    inflows = new Inflows(model.domain().inflows());
    centres = model.domain().centres();
    initial = new Profile(model.initial(), centres);
    data = new double[centres.length];
    int lanes = kernels.lanes(job.stepping().precision());
    lines =
        new Lines(
            model.equation(), model.domain(), job.stepping(), job.shape(), job.scale(), lanes);
    kernel = kernels.line(lines);
    stepper = new LineStepper(lines, kernel);
    planner = new StepPlanner(job, lines, kernel, inflows);
    u = lines.newArray();
    clocks = new LaneClocks(lines, job.stepLimit());
    latest = new double[lanes];
  }

  private double inflow(Side side, int lane, int stage) {
    double delay = job.stepping().scheme().stages().get(stage).delay();
    return inflows.at(side, lines.time[lane] + delay * lines.dt[lane], lines.variables[lane]);
  }

  @Override
  public void solve(long first, int count, double[][] solutions, int row) {
    for (int lane = 0; lane < lines.lanes; lane++) {
      load(lane, first + Math.min(lane, count - 1));
    }
    kernel.variablesChanged();
    clocks.requireFinite(Kind.INITIAL_DATA, u);
    double[] times = job.times();
    for (int n = 0; n < times.length; n++) {
      advanceTo(times[n]);
      clocks.requireFinite(Kind.SOLUTION, u);
      for (int lane = 0; lane < count; lane++) {
        read(lane, solutions[row + lane], n * centres.length);
      }
    }
  }

  private void load(int lane, long sample) {
    double[] w = draws.sample(job.points(), sample);
    clocks.start(lane, sample, w);
    initial.fill(w, data);
    for (int cell = 0; cell < data.length; cell++) {
      u.set(lines.index(cell, lane), data[cell]);
    }
  }

  private void read(int lane, double[] solution, int offset) {
    for (int cell = 0; cell < centres.length; cell++) {
      int index = lines.index(cell, lane);
      u.set(index, job.bounds().clamp(u.get(index)));
      solution[offset + cell] = u.get(index);
    }
  }

  private void advanceTo(double end) {
    LineStepper.Inflow inflow = this::inflow;
    for (long round = 0; clocks.isShortOf(end); round++) {
      if (forced || round == 0) {
        plan(end);
      }
      long steps = forced ? 1 : clocks.stepsUntilALaneEnds();
      for (long step = 0; step < steps; step++) {
        stepper.step(u, inflow);
      }
      clocks.finishSteps(steps, end);
      if (!forced) {
        kernel.stepsChanged();
      } else if (round % STEPS_BETWEEN_CHECKS == 0) {
        clocks.requireFinite(Kind.SOLUTION, u);
      }
    }
  }

  private void plan(double end) {
    double ceiling = job.stepping().ceiling(lines.equation, lines.domain, end);
    Arrays.setAll(latest, lane -> clocks.latest(lane, end, ceiling));
    planner.measure(u, latest);
    clocks.plan(end, ceiling, planner::stiffness, u);
    kernel.stepsChanged();
  }
}
