package org.pointlaw.internal.backend.cpu.stencil;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.backend.GridSolver;
import org.pointlaw.internal.backend.cpu.sweep.LaneArray;
import org.pointlaw.internal.backend.cpu.sweep.VectorShape;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Scheme.Stage;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.scheme.Stencil;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.parallel.Workers;

/** Advances rows that are independent of each other, a batch through many steps at a time. */
public final class LineGrid implements GridSolver {
  /** Bounds the table of inflow values, and how long progress and cancellation must wait. */
  private static final int STEPS_PER_LEG = 512;

  private final GridJob job;
  private final Workers workers;
  private final VectorShape shape;
  private final int lanes;
  private final double[][] rows;
  private final Workers.Local<Batch> batches = new Workers.Local<>(Batch::new);

  /** Some equal steps, with the inflows by side, stage (counted through the leg) and row. */
  private record Leg(double from, double dt, long firstStep, int steps, double[][][] inflows) {
    double time(int step) {
      return from + (firstStep + step) * dt;
    }
  }

  public LineGrid(GridJob job, Workers workers, VectorShape shape) {
    this.job = job;
    this.workers = workers;
    this.shape = shape;
    lanes = shape.lanes();
    rows = Arrays.stream(job.initial()).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public void advance(double from, double dt, long steps, Progress progress) {
    for (long done = 0; done < steps; done += STEPS_PER_LEG) {
      int size = (int) Math.min(STEPS_PER_LEG, steps - done);
      Leg leg = new Leg(from, dt, done, size, new double[2][][]);
      job.domain().inflows().keySet().forEach(side -> tabulateInflow(side, leg));
      workers.forEach(
          (rows.length + lanes - 1) / lanes,
          batches,
          (batch, task) -> {
            int count = Math.min(lanes, rows.length - task * lanes);
            batch.advance(task * lanes, count, leg);
            progress.advance((long) count * size);
          });
    }
  }

  private void tabulateInflow(Side side, Leg leg) {
    List<Stage> stages = job.stepping().scheme().stages();
    leg.inflows[slot(side)] =
        workers.fill(
            new double[leg.steps * stages.size()][],
            n -> {
              double delay = stages.get(n % stages.size()).delay();
              return job.inflow().rows(side, leg.time(n / stages.size()) + delay * leg.dt);
            });
  }

  private static int slot(Side side) {
    return side == Side.LEFT ? 0 : 1;
  }

  @Override
  public double[][] rows() {
    return rows;
  }

  /** A row is a line whose one variable is its level, on which alone a flux's speed depends. */
  private final class Batch {
    private final Lines lines;

    private final LineStepper stepper;
    private final LaneArray values;
    private final int[] rowOfLane = new int[lanes];

    /** Where a row's speed is constant, a leftward row is mirrored, for a cheaper stencil. */
    private final boolean mirrors;

    private final Formula speedOfRow;

    Batch() {
      Expr speed = job.speedOfRow();
      speedOfRow = Formula.of(speed);
      mirrors =
          !speed.dependsOn(Kind.SPACE) && !speed.dependsOn(Kind.TIME) && !job.domain().hasInflow();
      lines = new Lines(job.domain(), shape);
      lines.allRightward = mirrors;
      Expr velocity = mirrors ? speed.map(Op.ABS) : speed;
      stepper = new LineStepper(lines, Stencil.ofTransport(velocity, job.domain(), job.stepping()));
      values = stepper.state[0];
    }

    void advance(int firstRow, int count, Leg leg) {
      int cells = job.domain().cells();
      for (int lane = 0; lane < lanes; lane++) {
        int row = firstRow + Math.min(lane, count - 1);
        rowOfLane[lane] = row;
        lines.variables[lane] = new double[] {job.state(row)};
        boolean mirrored = isMirrored(lane);
        for (int cell = 0; cell < cells; cell++) {
          values.set(lines.index(cell, lane), rows[row][mirrored ? cells - 1 - cell : cell]);
        }
      }
      takeSteps(leg);
      for (int lane = 0; lane < count; lane++) {
        boolean mirrored = isMirrored(lane);
        for (int cell = 0; cell < cells; cell++) {
          rows[firstRow + lane][mirrored ? cells - 1 - cell : cell] =
              values.get(lines.index(cell, lane));
        }
      }
    }

    private boolean isMirrored(int lane) {
      return mirrors && speedOfRow.at(0, 0, 0, lines.variables[lane]) < 0;
    }

    private void takeSteps(Leg leg) {
      int stages = job.stepping().scheme().stages().size();
      Arrays.fill(lines.dt, leg.dt);
      lines.loads++;
      for (int step = 0; step < leg.steps; step++) {
        int first = step * stages;
        Arrays.fill(lines.time, leg.time(step));
        stepper.step(
            (side, component, lane, stage) ->
                leg.inflows[slot(side)][first + stage][rowOfLane[lane]]);
      }
    }
  }
}
