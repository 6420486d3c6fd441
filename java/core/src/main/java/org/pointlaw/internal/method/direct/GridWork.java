package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.GridSolver;
import org.pointlaw.internal.method.Job;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.method.Work;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.state.Snapshot;
import org.pointlaw.internal.support.state.Snapshot.Column;

/** Takes some rows of a stencil's grid through all their steps. */
final class GridWork implements Work {
  private static final long VALUES_PER_LEG = 1 << 28;

  /** With fewer, moving rows in and out of the cache would show. */
  private static final long LEAST_STEPS_PER_LEG = 256;

  /** As a share of the spacing of the levels. */
  private static final double LEVEL_SLACK = 1e-3;

  private final GridStencil stencil;
  private final Plan<ScalarStudy> plan;
  private final int first;
  private final double[] times;
  private final long[] steps;

  /** By output time, row and cell. The entry after the last time reached holds the present. */
  private final double[][][] values;

  private int end;
  private int reached;

  /** The steps taken since the last time reached. */
  private long taken;

  /** Brings the present values from the back end, if it has newer ones. */
  private Runnable fetch = () -> {};

  GridWork(GridStencil stencil, Plan<ScalarStudy> plan, long[] steps, Span span) {
    this.stencil = stencil;
    this.plan = plan;
    this.steps = steps;
    first = (int) span.first();
    end = (int) span.end();
    times = plan.problem().output().times();
    values = new double[times.length][(int) stencil.units()][];
  }

  @Override
  public void complete(Backend backend, Observer observer, Runnable pause) {
    if (reached == times.length) {
      return;
    }
    long gridSize = stencil.units() * plan.problem().domain().cells();
    long perLeg = Math.max(LEAST_STEPS_PER_LEG, VALUES_PER_LEG / gridSize);
    long left = Arrays.stream(steps).skip(reached).sum() - taken;
    try (GridSolver solver = backend.open(stencil.job(first, presentRows()));
        Progress progress = observer.start("stepping", left * (end - first))) {
      progress.resumeAfter((Arrays.stream(steps).sum() - left) * (end - first));
      fetch = () -> keep(solver.rows());
      while (reached < times.length) {
        long count = Math.min(perLeg, steps[reached] - taken);
        if (count > 0) {
          double from = reached == 0 ? 0 : times[reached - 1];
          double dt = (times[reached] - from) / steps[reached];
          solver.advance(from + taken * dt, dt, count, progress);
          taken += count;
        }
        if (taken == steps[reached]) {
          fetch.run();
          reached++;
          taken = 0;
        }
        pause.run();
      }
    } finally {
      fetch = () -> {};
    }
  }

  private double[][] presentRows() {
    return stages() == 0
        ? stencil.initialRows(first, end)
        : Arrays.copyOfRange(values[stages() - 1], first, end);
  }

  private void keep(double[][] rows) {
    for (int row = first; row < end; row++) {
      values[reached][row] = rows[row - first].clone();
    }
  }

  /** The number of times at which the rows are held. */
  private int stages() {
    return reached + (taken > 0 ? 1 : 0);
  }

  @Override
  public Snapshot snapshot() {
    if (taken > 0) {
      fetch.run();
    }
    int size = end - first;
    Map<String, Column> columns = new LinkedHashMap<>();
    columns.put("level", new Column(1, n -> new double[] {stencil.state(first + n % size)}));
    columns.put(
        "values",
        new Column(plan.problem().domain().cells(), n -> values[n / size][first + n % size]));
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("done", Long.toString(Arrays.stream(steps).limit(reached).sum() + taken));
    attributes.put("steps", Long.toString(Arrays.stream(steps).sum()));
    attributes.put("times_reached", Integer.toString(reached));
    return new Snapshot(attributes, stages() * size, columns);
  }

  @Override
  public void load(Span span, Snapshot saved) {
    reached = (int) Math.min(saved.count("times_reached"), times.length);
    int size = (int) span.size();
    if (saved.count("steps") == Arrays.stream(steps).sum()) {
      taken = saved.count("done") - Arrays.stream(steps).limit(reached).sum();
      if (taken < 0 || taken > (reached < times.length ? steps[reached] : 0)) {
        throw new InvalidInputException("its time steps are not this run's");
      }
      saved.requireRows((long) stages() * size);
    } else {
      // Another release chose other steps, so the work since the last output time is done again.
      taken = 0;
      saved.requireRows((long) (reached + (saved.rows() > reached * size ? 1 : 0)) * size);
    }
    Column levels = saved.column("level", 1);
    Column rows = saved.column("values", plan.problem().domain().cells());
    for (int n = 0; n < stages() * size; n++) {
      int row = (int) span.first() + n % size;
      requireLevel(levels.row().apply(n)[0], stencil.state(row), plan);
      values[n / size][row] = rows.row().apply(n);
    }
    end = (int) span.end();
  }

  /** Refuses saved work that was done at another level. */
  static void requireLevel(double saved, double own, Plan<ScalarStudy> plan) {
    if (!(Math.abs(saved - own) <= LEVEL_SLACK * plan.levels().get(0).spacing())) {
      throw new InvalidInputException("its rows are at other levels than this run's");
    }
  }

  @Override
  public Job.Outcome outcome(Observer observer) {
    return stencil.outcome(values);
  }
}
