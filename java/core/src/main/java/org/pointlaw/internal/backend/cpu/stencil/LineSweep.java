package org.pointlaw.internal.backend.cpu.stencil;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pointlaw.internal.backend.cpu.sweep.LaneArray;
import org.pointlaw.internal.backend.cpu.sweep.Sweep;
import org.pointlaw.internal.backend.cpu.sweep.SweepBuilder;
import org.pointlaw.internal.backend.cpu.sweep.Value;
import org.pointlaw.internal.backend.cpu.sweep.VectorShape;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Shifts;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.scheme.Stencil;

/**
 * A loop along a batch of lines that evaluates expressions. Their parts that are the same in every
 * cell are computed beforehand, once for each lane.
 */
final class LineSweep {
  /** The arrays that hold the unknowns, x, and any larger parts that vary from cell to cell. */
  interface Inputs {
    boolean hold(Expr part);

    LaneArray of(Expr leaf);
  }

  /** A {@link Formula} takes the step and the speed in the places of u and x. */
  private record LanePart(Expr expression, Formula formula, int port, LaneArray values) {}

  private final Lines lines;
  private final SweepBuilder builder;
  private final Map<Expr, LanePart> byExpression = new LinkedHashMap<>();
  private final Map<LaneArray, Integer> ports = new LinkedHashMap<>();
  private final LanePart[] laneParts;
  private final boolean changesInTime;
  private final Sweep sweep;
  private final int length;
  private long loads = -1;
  private long plans = -1;

  /**
   * Stores each expression in an array, which may be one that it reads, from a cell up to another.
   */
  static LineSweep storing(
      Lines lines,
      VectorShape shape,
      Inputs inputs,
      List<Expr> values,
      List<LaneArray> to,
      int firstCell,
      int endCell) {
    return new LineSweep(lines, shape, inputs, values, to, firstCell, endCell, false);
  }

  /** Raises vector n of an array to the largest value of expression n, passing over NaN. */
  static LineSweep raising(
      Lines lines, VectorShape shape, Inputs inputs, List<Expr> values, LaneArray maxima) {
    // What a run-up computes would count among the maxima.
    List<Expr> direct =
        values.stream().map(value -> Shifts.resolve(value, inputs::hold, Expr::shifted)).toList();
    return new LineSweep(
        lines, shape, inputs, direct, List.of(maxima), 0, lines.domain.cells(), true);
  }

  private LineSweep(
      Lines lines,
      VectorShape shape,
      Inputs inputs,
      List<Expr> expressions,
      List<LaneArray> to,
      int firstCell,
      int endCell,
      boolean raises) {
    this.lines = lines;
    builder = new SweepBuilder(shape, lines.variables);
    List<Value> values = builder.evaluate(expressions, leaves(inputs, raises ? List.of() : to));
    int found = builder.port();
    for (int n = 0; n < values.size(); n++) {
      if (raises) {
        builder.storeMaximum(found, n, values.get(n));
      } else {
        builder.store(port(to.get(n)), values.get(n));
      }
    }
    // What the run-up stores lands in the margin.
    int first = lines.index(firstCell - builder.runUp(), 0);
    length = lines.index(endCell, 0) - first;
    sweep = builder.build(length);
    sweep.bind(found, to.get(0), 0);
    ports.forEach((array, port) -> sweep.bind(port, array, first));
    laneParts = byExpression.values().toArray(LanePart[]::new);
    byExpression.values().forEach(part -> sweep.bind(part.port, part.values, 0));
    changesInTime = byExpression.keySet().stream().anyMatch(part -> part.dependsOn(Kind.TIME));
  }

  private SweepBuilder.Leaves leaves(Inputs inputs, List<LaneArray> overwritten) {
    return new SweepBuilder.Leaves() {

      @Override
      public boolean include(Expr part) {
        return !part.variesByCell() || inputs.hold(part);
      }

      @Override
      public Value at(Expr leaf, int offset) {
        if (!leaf.variesByCell()) {
          return builder.fixed(byExpression.computeIfAbsent(leaf, key -> lanePart(key)).port, 0);
        }
        LaneArray array = inputs.of(leaf);
        int port = port(array);
        return offset < 0 && overwritten.contains(array)
            ? builder.stream(port, 0).before(-offset)
            : builder.stream(port, offset * lines.lanes);
      }
    };
  }

  private int port(LaneArray array) {
    return ports.computeIfAbsent(array, unused -> builder.port());
  }

  private LanePart lanePart(Expr part) {
    Formula formula =
        Formula.of(part.substitute(Map.of(Stencil.DT, Expr.U, Stencil.FASTEST, Expr.X)));
    return new LanePart(
        part, formula, builder.port(), new LaneArray(builder.shape().precision(), lines.lanes));
  }

  /** Runs at each lane's time, plus {@code delay} of its step. */
  void run(double[] time, double delay) {
    if (changesInTime || loads != lines.loads || plans != lines.plans) {
      refresh(time, delay);
    }
    sweep.run(length);
  }

  private void refresh(double[] time, double delay) {
    for (LanePart part : laneParts) {
      boolean stale =
          loads != lines.loads
              || part.expression.dependsOn(Kind.TIME)
              || (plans != lines.plans && part.expression.dependsOn(Kind.PARAMETER));
      for (int lane = 0; stale && lane < lines.lanes; lane++) {
        double dt = lines.dt[lane];
        part.values.set(
            lane,
            part.formula.at(dt, lines.speed[lane], time[lane] + delay * dt, lines.variables[lane]));
      }
    }
    loads = lines.loads;
    plans = lines.plans;
  }
}
