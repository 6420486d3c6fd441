package org.pointlaw.internal.problem.distribution;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;

/** A parametric family of laws on the line. Parameters may be expressions, in x for instance. */
public interface Family {
  /** P(value ≤ v), for any v, if the law has some spread. */
  Expr cdf(List<Expr> parameters, Expr v);

  /** The least v with {@code cdf(v) ≥ p}, for p in (0, 1). */
  Expr quantile(List<Expr> parameters, Expr p);

  Moments moments(double[] parameters);

  /** What makes these parameters impossible, or null. No spread at all is not impossible. */
  @Nullable String fault(double[] parameters);

  /** 1 if the parameters leave the law some spread, 0 if it is a single value. */
  default Expr hasSpread(List<Expr> parameters) {
    return Expr.ONE;
  }

  /** Whether the tails are cut off, so that the extreme values are likely to be drawn. */
  default boolean isBounded() {
    return false;
  }
}
