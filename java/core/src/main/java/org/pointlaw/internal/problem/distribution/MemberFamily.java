package org.pointlaw.internal.problem.distribution;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;

/** The number of an ensemble's member: 1 to n with equal probabilities. The parameter is n. */
final class MemberFamily implements Family {
  @Override
  public Expr cdf(List<Expr> a, Expr v) {
    return v.map(Op.FLOOR).clamp(Expr.ZERO, a.get(0)).over(a.get(0));
  }

  @Override
  public Expr quantile(List<Expr> a, Expr p) {
    return p.times(a.get(0)).negate().map(Op.FLOOR).negate().clamp(Expr.ONE, a.get(0));
  }

  @Override
  public Moments moments(double[] a) {
    double square = a[0] * a[0];
    return new Moments((a[0] + 1) / 2, (square - 1) / 12, 0, (square - 1) * (3 * square - 7) / 240);
  }

  @Override
  public @Nullable String fault(double[] a) {
    return a[0] >= 1 ? null : "an ensemble needs a member";
  }

  @Override
  public boolean isBounded() {
    return true;
  }
}
