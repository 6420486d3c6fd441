package org.pointlaw.internal.scheme.characteristic;

import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.enclosure.Clearance;
import org.pointlaw.internal.problem.Equation;

/** Tells whether a break or a quick change of an equation could hide between traces. Immutable. */
final class Features {
  /** The widest gap between the nodes of an {@link OriginFit} is under this share of them all. */
  private static final double GAP = 0.25;

  private final Distances inValue;
  private final Distances inPlace;
  private final Distances inTime;

  private record Distances(boolean unlimited, Formula toBreak, Formula toChange) {
    static Distances along(Expr variable, Equation equation) {
      Clearance clearance = Clearance.ahead(List.of(equation.speed(), equation.source()), variable);
      return new Distances(
          clearance.isUnlimited(),
          Formula.of(clearance.toBreak()),
          Formula.of(clearance.toChange()));
    }

    boolean clear(double length, double u, double x, double t, double[] w) {
      return length <= toBreak.at(u, x, t, w) && GAP * length <= toChange.at(u, x, t, w);
    }
  }

  Features(Equation equation) {
    inValue = Distances.along(Expr.U, equation);
    inPlace = Distances.along(Expr.X, equation);
    inTime = Distances.along(Expr.T, equation);
  }

  /** Whether a feature could be both narrow and brief, so that no end of a trace tells of it. */
  boolean canBeSpots() {
    return !inPlace.unlimited && !inTime.unlimited;
  }

  boolean spareValues(Interval values, double x, double t, double[] w) {
    return inValue.clear(values.width(), values.low(), x, t, w);
  }

  boolean sparePlaces(double u, double from, double length, double[] w) {
    return inPlace.clear(length, u, from, 0, w);
  }

  boolean spareTimes(double u, double x, Interval times, double[] w) {
    return inTime.clear(times.width(), u, x, times.low(), w);
  }
}
