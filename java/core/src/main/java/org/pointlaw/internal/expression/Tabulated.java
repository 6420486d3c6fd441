package org.pointlaw.internal.expression;

/** A function of one argument that is known on an interval, and is NaN beyond it. */
public sealed interface Tabulated permits Spline, RandomField {
  /** The share of its width by which the interval is widened, so that rounding does no harm. */
  double SLACK = 1e-6;

  /** The least argument that has a value. */
  double low();

  /** The greatest argument that has a value. */
  double high();

  /** Tells the user where the function is known. Empty if it can't be read beyond that. */
  String limits();

  Tabulated derivative();

  /** The function's value, as an expression. */
  Expr of(Expr argument);
}
