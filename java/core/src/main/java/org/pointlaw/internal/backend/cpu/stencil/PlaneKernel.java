package org.pointlaw.internal.backend.cpu.stencil;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.backend.cpu.sweep.LaneArray;
import org.pointlaw.internal.backend.cpu.sweep.Sweep;
import org.pointlaw.internal.backend.cpu.sweep.SweepBuilder;
import org.pointlaw.internal.backend.cpu.sweep.Value;
import org.pointlaw.internal.backend.cpu.sweep.VectorShape;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.scheme.Coupling;
import org.pointlaw.internal.scheme.PlaneStencil;
import org.pointlaw.internal.scheme.PlaneStencil.Differences;
import org.pointlaw.internal.scheme.Stencil;

/**
 * A {@link PlaneStencil} as a sweep along each row of a tile. Sums over the levels pass from row to
 * row in arrays as long as the tile. It belongs to one thread.
 */
final class PlaneKernel implements SweepBuilder.Leaves {
  /** The elements before cell 0 of a row, and after its last: ghosts, and room for a vector. */
  static final int MARGIN = 32;

  /** The most cells in a tile. A multiple of every vector's length, as is a tile's first cell. */
  static final int TILE = 256;

  /**
   * A Runge-Kutta stage at the given time, for a tile of every row. {@code from} has its ghost
   * cells set and is not {@code to}.
   */
  record Task(
      LaneArray[] from, LaneArray[] start, LaneArray[] to, double time, double dt, double weight) {}

  private static final int RADIUS = PlaneStencil.RADIUS;

  /** The ports, each read as the unknown of that number. Those of the rows nearby come first. */
  private static final int START = 2 * RADIUS + 1;

  private static final int SUM_BACK = START + 1;
  private static final int SUM_AHEAD = START + 2;
  private static final int CROSSING = START + 3;
  private static final int TO = START + 4;

  /** Where the two scans over the rows meet, no mass leaves. So this is 0 there, and else 1. */
  private static final Expr OPEN = Expr.random(PlaneStencil.ROW_VARIABLES);

  /** Each scan leaves a row by the level nearer to the split. */
  private static final Expr EXIT = Expr.random(PlaneStencil.ROW_VARIABLES + 1);

  /** A part by cell or, in every lane, by row. It takes the step and the weight as u and x. */
  private record Part(Expr expression, Formula formula, int port, LaneArray values) {}

  private final GridJob job;
  private final PlaneStencil stencil;
  private final SweepBuilder builder;
  private final int lanes;
  private final Map<Expr, Part> byCell = new LinkedHashMap<>();
  private final Map<Expr, Part> byRow = new LinkedHashMap<>();
  private final Part[] rowParts;
  private final double[][] rowVariables;
  private final LaneArray carried;
  private final Sweep sweep;
  private @Nullable Task tabulated;

  PlaneKernel(GridJob job, VectorShape shape) {
    this.job = job;
    stencil = job.planeStencil();
    builder = new SweepBuilder(shape);
    lanes = shape.lanes();
    IntStream.rangeClosed(0, TO).forEach(port -> builder.port());
    Map<Integer, Expr> stored = new LinkedHashMap<>();
    IntFunction<Expr> column = rows -> Expr.unknown(RADIUS + rows);
    Expr transport = transport(stencil.differences(column.apply(0)::shifted), stored);
    stored.put(TO, stencil.stage(Stencil.WEIGHT, Expr.unknown(START), column, transport));
    Iterator<Value> values = builder.evaluate(List.copyOf(stored.values()), this).iterator();
    stored.keySet().forEach(port -> builder.store(port, values.next()));
    sweep = builder.build(TILE);
    rowParts = byRow.values().toArray(Part[]::new);
    rowVariables =
        IntStream.range(0, job.rowCount()).mapToObj(this::variables).toArray(double[][]::new);
    carried = new LaneArray(shape.precision(), 4 * TILE);
    for (int port = SUM_BACK; port <= CROSSING; port++) {
      sweep.bind(port, carried, (port - SUM_BACK) * TILE);
    }
  }

  /** Adds what the next row needs to what is stored. */
  private Expr transport(Differences own, Map<Integer, Expr> stored) {
    if (job.coupling() != Coupling.APPENDIX && !stencil.isNonlocal()) {
      return own.carriedAt(stencil.speedAt(PlaneStencil.LEVEL));
    }
    Differences sums =
        new Differences(
            Expr.unknown(SUM_BACK).plus(own.back()), Expr.unknown(SUM_AHEAD).plus(own.ahead()));
    stored.put(SUM_BACK, sums.back());
    stored.put(SUM_AHEAD, sums.ahead());
    if (!stencil.isNonlocal()) {
      return stencil.appendixTransport(own, sums);
    }
    Expr crossing = sums.carriedAt(stencil.speedAt(EXIT).times(OPEN));
    stored.put(CROSSING, crossing);
    return crossing.minus(Expr.unknown(CROSSING));
  }

  private double[] variables(int row) {
    DoubleStream.Builder values =
        DoubleStream.builder().add(job.state(row)).add(job.state(row - 1));
    for (int rows = -RADIUS; rows <= RADIUS; rows++) {
      values.add(job.inverseWidths()[clampRow(row + rows)]);
    }
    values.add(row == job.split() ? 0 : 1).add(job.state(row <= job.split() ? row : row - 1));
    return values.build().toArray();
  }

  @Override
  public boolean include(Expr part) {
    return !part.variesByCell() || (Stencil.isSteady(part) && !part.dependsOn(Kind.RANDOM));
  }

  @Override
  public Value at(Expr leaf, int offset) {
    if (leaf.dependsOn(Kind.UNKNOWN)) {
      return builder.stream(leaf.variable().index(), offset);
    }
    return leaf.variesByCell()
        ? builder.stream(byCell.computeIfAbsent(leaf, this::profile).port, 0)
        : builder.fixed(
            byRow.computeIfAbsent(leaf, key -> part(key, job.rowCount() * lanes)).port, 0);
  }

  private Part part(Expr part, int length) {
    Formula formula =
        Formula.of(part.substitute(Map.of(Stencil.DT, Expr.U, Stencil.WEIGHT, Expr.X)));
    return new Part(
        part, formula, builder.port(), new LaneArray(builder.shape().precision(), length));
  }

  private Part profile(Expr expression) {
    Domain domain = job.domain();
    Part part = part(expression, domain.cells() + MARGIN);
    for (int cell = 0; cell < domain.cells(); cell++) {
      part.values.set(cell, part.formula.at(0, domain.centre(cell), 0, Formula.NO_VARIABLES));
    }
    return part;
  }

  private int clampRow(int row) {
    return Math.max(0, Math.min(job.rowCount() - 1, row));
  }

  void stage(Task task, int firstCell, int cells) {
    tabulate(task);
    byCell.values().forEach(part -> sweep.bind(part.port, part.values, firstCell));
    int split = stencil.isNonlocal() ? job.split() : job.rowCount();
    carried.fill(0, 3 * TILE, 0);
    for (int row = 0; row < split; row++) {
      sweepRow(task, row, firstCell, cells);
    }
    if (!stencil.isNonlocal()) {
      return;
    }
    int crossing = (CROSSING - SUM_BACK) * TILE;
    int fromBelow = crossing + TILE;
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

  private void tabulate(Task task) {
    for (Part part : rowParts) {
      boolean stale =
          tabulated == null
              || (part.expression.dependsOn(Kind.TIME) && task.time != tabulated.time)
              || (part.expression.dependsOn(Kind.PARAMETER)
                  && (task.dt != tabulated.dt || task.weight != tabulated.weight));
      for (int row = 0; stale && row < rowsOf(part); row++) {
        double value = part.formula.at(task.dt, task.weight, task.time, rowVariables[row]);
        part.values.fill(row * lanes, lanes, value);
      }
    }
    tabulated = task;
  }

  private int rowsOf(Part part) {
    return part.expression.dependsOn(Kind.RANDOM) ? job.rowCount() : 1;
  }

  private void sweepRow(Task task, int row, int firstCell, int cells) {
    int offset = MARGIN + firstCell;
    for (int rows = -RADIUS; rows <= RADIUS; rows++) {
      sweep.bind(RADIUS + rows, task.from[clampRow(row + rows)], offset);
    }
    sweep.bind(START, task.start[row], offset);
    sweep.bind(TO, task.to[row], offset);
    for (Part part : rowParts) {
      sweep.bind(part.port, part.values, Math.min(row, rowsOf(part) - 1) * lanes);
    }
    sweep.run(cells);
  }
}
