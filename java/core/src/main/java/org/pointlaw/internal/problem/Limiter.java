package org.pointlaw.internal.problem;

import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;

/** How a cell's slope follows from the differences behind it and ahead. Each is 0 at an extreme. */
public enum Limiter {
  /** {@code minmod(θ Δ₋, (Δ₋ + Δ₊) / 2, θ Δ₊)}. */
  MINMOD,
  /** Their harmonic mean (van Leer, 1974). */
  VAN_LEER,
  /** The greater, but at most twice the lesser (Roe, 1985). It keeps fronts sharpest. */
  SUPERBEE;

  /** The slope is this many times {@link #shape}. */
  public double gain(double theta) {
    return this == MINMOD ? theta : 2;
  }

  /** No larger than either difference. */
  public Expr shape(Expr back, Expr ahead, double theta) {
    Expr sum = back.plus(ahead);
    Expr between =
        switch (this) {
          case MINMOD -> sum.times(0.5 / theta);
          case VAN_LEER -> sum.choose(back.times(ahead.over(sum)), Expr.ZERO);
          case SUPERBEE ->
              back.map(Op.ABS).isBelow(ahead.map(Op.ABS)).choose(ahead, back).times(0.5);
        };
    return Expr.of(Op.MINMOD, back, ahead, between);
  }
}
