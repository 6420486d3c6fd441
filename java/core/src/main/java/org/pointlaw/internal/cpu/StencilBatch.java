package org.pointlaw.internal.cpu;

import java.util.Arrays;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.SampleFault.Kind;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.Stepping;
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
  private final long[] samples;
  private final long[] stepsLeft;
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
    samples = new long[lanes];
    stepsLeft = new long[lanes];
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
    requireFinite(Kind.INITIAL_DATA);
    double[] times = job.times();
    for (int n = 0; n < times.length; n++) {
      advanceTo(times[n]);
      requireFinite(Kind.SOLUTION);
      for (int lane = 0; lane < count; lane++) {
        read(lane, solutions[row + lane], n * centres.length);
      }
    }
  }

  private void load(int lane, long sample) {
    double[] w = draws.sample(job.points(), sample);
    samples[lane] = sample;
    lines.variables[lane] = w;
    lines.time[lane] = 0;
    initial.fill(w, data);
    for (int cell = 0; cell < data.length; cell++) {
      u.set(lines.index(cell, lane), data[cell]);
    }
  }

  private void read(int lane, double[] solution, int offset) {
    for (int cell = 0; cell < centres.length; cell++) {
      solution[offset + cell] = u.get(lines.index(cell, lane));
    }
  }

  private void advanceTo(double end) {
    LineStepper.Inflow inflow = this::inflow;
    for (long round = 0; lines.time[0] < end || isRunning(); round++) {
      if (forced || round == 0) {
        plan(end);
      }
      long steps = forced ? 1 : stepsUntilALaneEnds();
      for (long step = 0; step < steps; step++) {
        stepper.step(u, inflow);
      }
      finishSteps(steps, end);
      if (forced && round % STEPS_BETWEEN_CHECKS == 0) {
        requireFinite(Kind.SOLUTION);
      }
    }
  }

  private boolean isRunning() {
    return stepsUntilALaneEnds() < Long.MAX_VALUE;
  }

  private long stepsUntilALaneEnds() {
    long fewest = Long.MAX_VALUE;
    for (long steps : stepsLeft) {
      fewest = steps > 0 ? Math.min(fewest, steps) : fewest;
    }
    return fewest;
  }

  private void plan(double end) {
    double ceiling = job.stepping().ceiling(lines.equation, lines.domain, end);
    Arrays.setAll(latest, lane -> Math.min(lines.time[lane] + ceiling, end));
    planner.measure(u, latest);
    for (int lane = 0; lane < lines.lanes; lane++) {
      double remaining = end - lines.time[lane];
      stepsLeft[lane] = remaining > 0 ? stepsFor(lane, remaining, ceiling) : 0;
      lines.dt[lane] = remaining > 0 ? remaining / stepsLeft[lane] : 0;
    }
    kernel.stepsChanged();
  }

  private long stepsFor(int lane, double remaining, double ceiling) {
    Stepping stepping = job.stepping();
    double rate = lines.speed[lane] / lines.domain.dx();
    double stiffness = planner.stiffness(lane);
    if (!(rate >= 0 && Double.isFinite(rate + stiffness))) {
      requireFinite(Kind.SOLUTION);
      throw fault(Kind.SOLUTION, lane, Double.NaN);
    }
    double stable = stepping.stableStep(rate, stiffness);
    if (!stepping.isStable(remaining, stable)) {
      throw fault(Kind.UNSTABLE_STEP, lane, stable);
    }
    double longest = Math.min(stepping.longestStep(rate, stiffness), ceiling);
    double steps = Stepping.stepsFor(remaining, longest);
    if (steps > Stepping.MAX_STEPS) {
      throw fault(Kind.TOO_MANY_STEPS, lane, longest);
    }
    return (long) steps;
  }

  /** Moves the lanes' clocks on, and stills the lanes that have arrived. */
  private void finishSteps(long steps, double end) {
    for (int lane = 0; lane < lines.lanes; lane++) {
      stepsLeft[lane] = Math.max(stepsLeft[lane] - steps, 0);
      lines.time[lane] = stepsLeft[lane] > 0 ? lines.time[lane] + steps * lines.dt[lane] : end;
      lines.dt[lane] = stepsLeft[lane] > 0 ? lines.dt[lane] : 0;
    }
    if (!forced) {
      kernel.stepsChanged();
    }
  }

  private void requireFinite(Kind kind) {
    for (int lane = 0; lane < lines.lanes; lane++) {
      for (int cell = 0; cell < centres.length; cell++) {
        if (!Double.isFinite(u.get(lines.index(cell, lane)))) {
          throw fault(kind, lane, centres[cell]);
        }
      }
    }
  }

  private SampleFault fault(Kind kind, int lane, double detail) {
    return new SampleFault(kind, samples[lane], lines.time[lane], detail);
  }
}
