package org.pointlaw.internal.cpu;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.sweep.LaneArray;
import org.pointlaw.internal.sweep.Sweep;
import org.pointlaw.internal.sweep.SweepBuilder;
import org.pointlaw.internal.sweep.Value;

/**
 * Evaluates expressions in a sweep along lines, with the parts that don't depend on u computed
 * beforehand: one number for each lane or, if they depend on x, for each cell.
 */
final class LineCoefficients {
  private record Part(Expr expression, Formula formula, int port, LaneArray values) {
    boolean isPerCell() {
      return expression.dependsOn(Kind.SPACE);
    }
  }

  private final Lines lines;
  private final SweepBuilder builder;
  private final Map<Expr, Part> byExpression = new LinkedHashMap<>();
  private Part[] parts = {};
  private boolean variablesKnown;
  private boolean everFilled;

  LineCoefficients(Lines lines, SweepBuilder builder) {
    this.lines = lines;
    this.builder = builder;
  }

  Value evaluate(Expr expression, Value... unknowns) {
    return builder.evaluate(
        expression,
        part ->
            part.op() == Op.SYMBOL && part.dependsOn(Kind.UNKNOWN)
                ? unknowns[part.variable().index()]
                : precomputed(part));
  }

  private @Nullable Value precomputed(Expr expression) {
    boolean perCell = expression.dependsOn(Kind.SPACE);
    // A sweep can't read a random field, whose nodes differ from lane to lane.
    boolean quickerInSweep =
        perCell && expression.dependsOn(Kind.TIME) && expression.op() != Op.FIELD;
    if (expression.dependsOn(Kind.UNKNOWN) || quickerInSweep) {
      return null;
    }
    Part part =
        byExpression.computeIfAbsent(
            expression,
            key -> {
              LaneArray values =
                  perCell
                      ? lines.newArray()
                      : new LaneArray(lines.stepping.precision(), lines.lanes);
              return new Part(key, Formula.of(key), builder.port(), values);
            });
    return perCell ? builder.stream(part.port, 0) : builder.fixed(part.port, 0);
  }

  /** Compiles the sweep, whose first iteration is for the given cell. */
  Sweep build(int firstCell) {
    parts = byExpression.values().toArray(Part[]::new);
    Sweep sweep = builder.build(lines.index(lines.domain.cells(), 0));
    for (Part part : parts) {
      sweep.bind(part.port, part.values, part.isPerCell() ? lines.index(firstCell, 0) : 0);
    }
    return sweep;
  }

  void variablesChanged() {
    variablesKnown = false;
  }

  /** Brings the parts up to date, for each lane's time plus {@code delay} of its step. */
  void refresh(double[] time, double delay) {
    for (Part part : parts) {
      boolean stale =
          !everFilled
              || part.expression.dependsOn(Kind.TIME)
              || (!variablesKnown && part.expression.dependsOn(Kind.RANDOM));
      for (int lane = 0; stale && lane < lines.lanes; lane++) {
        fill(part, lane, time[lane] + delay * lines.dt[lane]);
      }
    }
    variablesKnown = true;
    everFilled = true;
  }

  private void fill(Part part, int lane, double t) {
    double[] w = lines.variables[lane];
    if (!part.isPerCell()) {
      part.values.set(lane, part.formula.at(0, 0, t, w));
      return;
    }
    for (int cell = 0; cell < lines.domain.cells(); cell++) {
      part.values.set(lines.index(cell, lane), part.formula.at(0, lines.domain.centre(cell), t, w));
    }
  }
}
