package org.pointlaw.internal.backend.cpu.stencil;

import static org.pointlaw.internal.backend.cpu.stencil.PlaneKernel.MARGIN;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.backend.GridSolver;
import org.pointlaw.internal.backend.cpu.sweep.LaneArray;
import org.pointlaw.internal.backend.cpu.sweep.VectorShape;
import org.pointlaw.internal.problem.Scheme.Stage;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.parallel.Workers;

/** Advances rows that act on each other, a stage at a time, with the threads dividing x. */
public final class PlaneGrid implements GridSolver {
  private static final int TILE_STEP = 16;

  private final GridJob job;
  private final Workers workers;
  private final Workers.Local<PlaneKernel> kernel;
  private final int cells;
  private final int tile;
  private LaneArray[] state;
  private LaneArray[] spare;

  public PlaneGrid(GridJob job, Workers workers, VectorShape shape) {
    this.job = job;
    this.workers = workers;
    kernel = new Workers.Local<>(() -> new PlaneKernel(job, shape));
    cells = job.domain().cells();
    int rounds = ceilDiv(cells, PlaneKernel.TILE * workers.threads());
    tile = TILE_STEP * ceilDiv(cells, TILE_STEP * rounds * workers.threads());
    state = newRows();
    spare = newRows();
    for (int row = 0; row < state.length; row++) {
      for (int cell = 0; cell < cells; cell++) {
        state[row].set(MARGIN + cell, job.initial()[row][cell]);
      }
    }
  }

  private LaneArray[] newRows() {
    LaneArray[] rows = new LaneArray[job.rowCount()];
    Arrays.setAll(rows, row -> new LaneArray(job.stepping().precision(), cells + 2 * MARGIN));
    return rows;
  }

  @Override
  public void advance(double from, double dt, long steps, Progress progress) {
    List<Stage> stages = job.stepping().scheme().stages();
    for (long step = 0; step < steps; step++) {
      double time = from + step * dt;
      stage(stages.get(0), state, spare, time, dt);
      if (stages.size() > 1) {
        stage(stages.get(1), spare, state, time, dt);
      } else {
        LaneArray[] old = state;
        state = spare;
        spare = old;
      }
      progress.advance(state.length);
    }
  }

  private void stage(Stage stage, LaneArray[] from, LaneArray[] to, double start, double dt) {
    double time = start + stage.delay() * dt;
    for (Side side : Side.values()) {
      fillGhosts(from, side, time);
    }
    PlaneKernel.Task task = new PlaneKernel.Task(from, state, to, time, dt, stage.weight());
    workers.forEach(
        ceilDiv(cells, tile),
        kernel,
        (mine, n) -> mine.stage(task, n * tile, Math.min(tile, cells - n * tile)));
  }

  private void fillGhosts(LaneArray[] rows, Side side, double time) {
    boolean hasInflow = job.domain().hasInflow(side);
    double[] inflow = hasInflow ? job.inflow().rows(side, time) : new double[0];
    int first = side == Side.LEFT ? -2 : cells;
    for (int ghost = first; ghost < first + 2; ghost++) {
      int source = MARGIN + job.domain().foldCell(ghost);
      for (int row = 0; row < rows.length; row++) {
        rows[row].set(MARGIN + ghost, hasInflow ? inflow[row] : rows[row].get(source));
      }
    }
  }

  @Override
  public double[][] rows() {
    double[][] rows = new double[state.length][cells];
    for (int row = 0; row < rows.length; row++) {
      LaneArray values = state[row];
      Arrays.setAll(rows[row], cell -> values.get(MARGIN + cell));
    }
    return rows;
  }

  private static int ceilDiv(int a, int b) {
    return (a + b - 1) / b;
  }
}
