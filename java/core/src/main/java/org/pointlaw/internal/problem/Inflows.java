package org.pointlaw.internal.problem;

import java.util.Map;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;

/** An expression for each end with inflow, compiled. Thread-safe. */
public final class Inflows {
  private final Formula left;
  private final Formula right;

  public Inflows(Map<Side, Expr> expressions) {
    Expr none = Expr.of(Double.NaN);
    left = Formula.of(expressions.getOrDefault(Side.LEFT, none));
    right = Formula.of(expressions.getOrDefault(Side.RIGHT, none));
  }

  /** The value at a time; NaN at an end without inflow. */
  public double at(Side side, double time, double[] w) {
    return of(side).at(0, 0, time, w);
  }

  public Formula of(Side side) {
    return side == Side.LEFT ? left : right;
  }
}
