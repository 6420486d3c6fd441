package org.pointlaw.internal.cpu;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.backend.GridJob.Coupling;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.sweep.LaneArray;
import org.pointlaw.internal.sweep.Sweep;
import org.pointlaw.internal.sweep.SweepBuilder;
import org.pointlaw.internal.sweep.Value;
import org.pointlaw.internal.sweep.VectorShape;

/**
 * The stencils of {@link ScalarPlaneKernel} as a sweep along each row of a tile. Sums over the
 * levels pass from row to row in arrays as long as the tile.
 */
final class VectorPlaneKernel implements PlaneKernel {
  private static final int RADIUS = 2;

  /** The running sums, each of which has a tile's length of {@link #carried}. */
  private static final int SUM_BACK = 0;

  private static final int SUM_AHEAD = 1;
  private static final int CROSSING = 2;
  private static final int CROSSING_FROM_BELOW = 3;

  /** A quantity's differences with the upwind side behind, and ahead. */
  private record Differences(Value back, Value ahead) {
    Value upwindFor(Value velocity) {
      Value positive = velocity.positivePart();
      return positive.timesPlus(back, velocity.minus(positive).times(ahead));
    }
  }

  private final GridJob job;
  private final SweepBuilder builder;
  private final RowCoefficients coefficients;
  private final int[] fromPorts = new int[2 * RADIUS + 1];
  private final int startPort;
  private final int toPort;
  private final LaneArray carried;
  private final LaneArray stepAndWeight;
  private final int[] carriedPorts = new int[3];
  private final Sweep sweep;

  VectorPlaneKernel(GridJob job, VectorShape shape) {
    this.job = job;
    builder = new SweepBuilder(shape);
    coefficients = new RowCoefficients(job, builder);
    Arrays.setAll(fromPorts, i -> builder.port());
    Arrays.setAll(carriedPorts, i -> builder.port());
    startPort = builder.port();
    toPort = builder.port();
    int constantsPort = builder.port();
    Value loss = lossByTransport().times(1 / job.domain().dx());
    if (job.equation().hasSource()) {
      loss = loss.plus(job.coupling() == Coupling.CDF ? sourceOfCdf() : sourceOfDensity());
    }
    Value start = builder.stream(startPort, 0);
    Value change = loss.timesPlus(builder.fixed(constantsPort, 0), at(0, 0).minus(start));
    builder.store(toPort, change.timesPlus(builder.fixed(constantsPort, 1), start));
    sweep = builder.build(TILE);
    carried = new LaneArray(shape.precision(), 4 * TILE);
    stepAndWeight = new LaneArray(shape.precision(), 2 * shape.lanes());
    sweep.bind(constantsPort, stepAndWeight, 0);
    for (int i = 0; i < carriedPorts.length; i++) {
      sweep.bind(carriedPorts[i], carried, i * TILE);
    }
  }

  private Value lossByTransport() {
    Differences inX = differences(cell -> at(0, cell));
    if (job.coupling() == Coupling.APPENDIX) {
      return appendixLoss(inX, runningSums(inX));
    }
    if (!job.isNonlocal()) {
      return inX.upwindFor(coefficients.evaluate(job.equation().speed(), 0));
    }
    // Each scan leaves a row by the level nearer to the split, where the two scans meet.
    Formula speed = Formula.of(job.equation().speed());
    Value exitSpeed =
        coefficients.perRow(
            (row, t) ->
                row == job.split()
                    ? 0
                    : speed.at(
                        job.state(row < job.split() ? row : row - 1), 0, 0, Formula.NO_VARIABLES),
            false);
    Value crossing = runningSums(inX).upwindFor(exitSpeed);
    Value loss = crossing.minus(builder.stream(carriedPorts[CROSSING], 0));
    builder.store(carriedPorts[CROSSING], crossing);
    return loss;
  }

  private Differences runningSums(Differences row) {
    Value back = builder.stream(carriedPorts[SUM_BACK], 0).plus(row.back);
    Value ahead = builder.stream(carriedPorts[SUM_AHEAD], 0).plus(row.ahead);
    builder.store(carriedPorts[SUM_BACK], back);
    builder.store(carriedPorts[SUM_AHEAD], ahead);
    return new Differences(back, ahead);
  }

  private Value appendixLoss(Differences row, Differences sums) {
    Expr speed = job.equation().speed();
    Value a1 = coefficients.evaluate(speed, 0);
    Value a2 = coefficients.evaluate(Calculus.derivative(speed, Expr.U), 0).over(inverseWidth(0));
    Value own = a2.timesPlus(-0.5, a1);
    Value fromLeft = a2.timesPlus(sums.back, own.times(row.back));
    Value fromRight = a2.timesPlus(sums.ahead, own.times(row.ahead));
    Value leftShare = coefficients.evaluate(speed.map(Op.SIGN).plus(1).times(0.5), 0);
    return leftShare.timesPlus(fromLeft.minus(fromRight), fromRight);
  }

  private Value sourceOfCdf() {
    Value source = coefficients.evaluate(job.equation().source(), 0);
    return differences(row -> at(row, 0)).upwindFor(source).times(inverseWidth(0));
  }

  private Value sourceOfDensity() {
    Value[] density = new Value[2 * RADIUS + 1];
    Arrays.setAll(density, i -> at(i - RADIUS, 0).times(inverseWidth(i - RADIUS)));
    IntFunction<Value> heights = row -> density[row + RADIUS];
    return upwardFlux(heights, 0).minus(upwardFlux(heights, -1));
  }

  /** Through the level above the row at the given distance. Beyond the tails it is 0 by itself. */
  private Value upwardFlux(IntFunction<Value> density, int row) {
    return new Differences(face(density, row, 1), face(density, row + 1, -1))
        .upwindFor(coefficients.evaluate(job.equation().source(), row));
  }

  private Differences differences(IntFunction<Value> values) {
    return new Differences(
        face(values, 0, 1).minus(face(values, -1, 1)),
        face(values, 1, -1).minus(face(values, 0, -1)));
  }

  private Value face(IntFunction<Value> values, int at, int side) {
    Value centre = values.apply(at);
    if (job.stepping().scheme() == Scheme.UPWIND) {
      return centre;
    }
    double theta = job.stepping().theta();
    Value back = centre.minus(values.apply(at - 1));
    Value ahead = values.apply(at + 1).minus(centre);
    return VectorReconstruction.limited(back, ahead, theta).timesPlus(side * theta / 2, centre);
  }

  private Value at(int row, int cell) {
    return builder.stream(fromPorts[row + RADIUS], cell);
  }

  private Value inverseWidth(int shift) {
    return coefficients.perRow((row, t) -> job.inverseWidths()[clampRow(row + shift)], false);
  }

  private int clampRow(int row) {
    return Math.max(0, Math.min(job.rowCount() - 1, row));
  }

  @Override
  public void stage(Task task, int firstCell, int cells) {
    int lanes = builder.shape().lanes();
    stepAndWeight.fill(0, lanes, -task.dt());
    stepAndWeight.fill(lanes, lanes, task.weight());
    coefficients.bindTile(sweep, firstCell, task.time());
    int split = job.isNonlocal() ? job.split() : job.rowCount();
    carried.fill(0, 3 * TILE, 0);
    for (int row = 0; row < split; row++) {
      sweepRow(task, row, firstCell, cells);
    }
    if (!job.isNonlocal()) {
      return;
    }
    int crossing = CROSSING * TILE;
    int fromBelow = CROSSING_FROM_BELOW * TILE;
    carried.copy(crossing, fromBelow, cells);
    carried.fill(0, 3 * TILE, 0);
    for (int row = job.rowCount() - 1; row > split; row--) {
      sweepRow(task, row, firstCell, cells);
    }
    for (int i = 0; i < cells; i++) {
      carried.set(crossing + i, carried.get(crossing + i) + carried.get(fromBelow + i));
    }
    sweepRow(task, split, firstCell, cells);
  }

  private void sweepRow(Task task, int row, int firstCell, int cells) {
    int offset = MARGIN + firstCell;
    for (int shift = -RADIUS; shift <= RADIUS; shift++) {
      sweep.bind(fromPorts[shift + RADIUS], task.from()[clampRow(row + shift)], offset);
    }
    sweep.bind(startPort, task.start()[row], offset);
    sweep.bind(toPort, task.to()[row], offset);
    coefficients.bindRow(sweep, row);
    sweep.run(cells);
  }
}
