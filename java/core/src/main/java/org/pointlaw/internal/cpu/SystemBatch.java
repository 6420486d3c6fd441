package org.pointlaw.internal.cpu;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pointlaw.internal.backend.FluxShape;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Scheme.Stage;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.sweep.LaneArray;

/** Solves a sample of a system in each lane, each with its own steps. It belongs to one thread. */
final class SystemBatch {
  private final SystemJob job;
  private final Domain domain;
  private final Lines lines;
  private final LaneClocks clocks;
  private final SystemKernel kernel;
  private final List<Stage> stages;
  private final Formula[] initial;
  private final Formula[] entryFormulas;
  private final Map<Side, Formula[]> inflows = new EnumMap<>(Side.class);
  private final boolean matrixMoves;
  private final boolean unsteady;
  private final boolean plansEveryStep;
  private final LaneArray[] entries;
  private final LaneArray[] z;
  private final LaneArray[] between;
  private final double[] speeds;
  private final double[] stiffness;
  private final double[] later;

  SystemBatch(SystemJob job, Kernels kernels) {
    this.job = job;
    domain = job.domain();
    Equation outline = job.system().outline();
    int lanes = kernels.lanes(job.stepping().precision());
    lines = new Lines(outline, domain, job.stepping(), FluxShape.LINEAR, 1, lanes);
    clocks = new LaneClocks(lines, job.stepLimit());
    kernel = kernels.system(job, lines);
    stages = job.stepping().scheme().stages();
    initial = compiled(job.initial());
    entryFormulas = compiled(job.upwinding().entries());
    job.system().inflows().forEach((side, state) -> inflows.put(side, compiled(state)));
    matrixMoves = job.matrixMoves();
    unsteady = job.isUnsteady();
    plansEveryStep = job.plansEveryStep();
    entries = arrays(entryFormulas.length);
    z = arrays(initial.length);
    between = arrays(initial.length);
    speeds = new double[lanes];
    stiffness = new double[lanes];
    later = new double[lanes];
  }

  private static Formula[] compiled(List<Expr> expressions) {
    return expressions.stream().map(Formula::of).toArray(Formula[]::new);
  }

  private LaneArray[] arrays(int count) {
    return Stream.generate(lines::newArray).limit(count).toArray(LaneArray[]::new);
  }

  /**
   * Solves the samples from {@code column} on, as many as there are lanes.
   *
   * @param first the number of the sample in column 0
   * @param solutions by point and column
   */
  void solve(long first, double[][] variables, int column, double[][] solutions) {
    int count = Math.min(lines.lanes, variables.length - column);
    for (int lane = 0; lane < lines.lanes; lane++) {
      int own = column + Math.min(lane, count - 1);
      clocks.start(lane, first + own, variables[own]);
      for (int k = 0; k < z.length; k++) {
        fill(z[k], initial[k], lane, 0);
      }
    }
    kernel.variablesChanged();
    clocks.requireFinite(SampleFault.Kind.INITIAL_DATA, z);
    readMatrix(lines.time);
    double[] times = job.times();
    for (int n = 0; n < times.length; n++) {
      advanceTo(times[n]);
      clocks.requireFinite(SampleFault.Kind.SOLUTION, z);
      for (int k = 0; k < z.length; k++) {
        for (int cell = 0; cell < domain.cells(); cell++) {
          double[] row = solutions[(k * times.length + n) * domain.cells() + cell];
          for (int lane = 0; lane < count; lane++) {
            row[column + lane] = z[k].get(lines.index(cell, lane));
          }
        }
      }
    }
  }

  private void fill(LaneArray values, Formula formula, int lane, double t) {
    for (int cell = 0; cell < domain.cells(); cell++) {
      values.set(
          lines.index(cell, lane), formula.at(0, domain.centre(cell), t, lines.variables[lane]));
    }
  }

  private void readMatrix(double[] time) {
    for (int entry = 0; entry < entries.length; entry++) {
      for (int lane = 0; lane < lines.lanes; lane++) {
        fill(entries[entry], entryFormulas[entry], lane, time[lane]);
      }
      fold(entries[entry], -1);
      fold(entries[entry], domain.cells());
    }
    kernel.upwind(entries, speeds);
  }

  private void fold(LaneArray values, int ghost) {
    values.copy(lines.index(domain.foldCell(ghost), 0), lines.index(ghost, 0), lines.lanes);
  }

  private void advanceTo(double end) {
    double ceiling = job.ceiling(end);
    for (long step = 0; clocks.isShortOf(end); step++) {
      if (plansEveryStep || step == 0) {
        plan(end, ceiling);
      }
      LaneArray[] from = z;
      for (int stage = 0; stage < stages.size(); stage++) {
        double delay = stages.get(stage).delay();
        Arrays.setAll(later, lane -> lines.time[lane] + delay * lines.dt[lane]);
        if (matrixMoves) {
          readMatrix(later);
        }
        fillGhosts(from, Side.LEFT);
        fillGhosts(from, Side.RIGHT);
        kernel.stage(stage, from, z, stage == stages.size() - 1 ? z : between);
        from = between;
      }
      clocks.finishSteps(1, end);
    }
  }

  private void plan(double end, double ceiling) {
    Arrays.fill(lines.speed, 0);
    Arrays.fill(stiffness, 0);
    measure(lines.time);
    if (unsteady) {
      Arrays.setAll(later, lane -> clocks.latest(lane, end, ceiling));
      measure(later);
    }
    clocks.plan(end, ceiling, lane -> stiffness[lane], z);
  }

  private void measure(double[] time) {
    if (matrixMoves) {
      readMatrix(time);
    }
    Arrays.setAll(lines.speed, lane -> Math.max(lines.speed[lane], speeds[lane]));
    kernel.raiseStiffness(z, time, stiffness);
  }

  /** An inflow is read at the times in {@link #later}. */
  private void fillGhosts(LaneArray[] values, Side side) {
    int radius = job.stepping().scheme().radius();
    int first = side == Side.LEFT ? -radius : domain.cells();
    Formula[] state = inflows.get(side);
    for (int k = 0; k < values.length; k++) {
      for (int ghost = first; ghost < first + radius && state == null; ghost++) {
        fold(values[k], ghost);
      }
      for (int lane = 0; lane < lines.lanes && state != null; lane++) {
        double value = state[k].at(0, 0, later[lane], lines.variables[lane]);
        for (int ghost = first; ghost < first + radius; ghost++) {
          values[k].set(lines.index(ghost, lane), value);
        }
      }
    }
  }
}
