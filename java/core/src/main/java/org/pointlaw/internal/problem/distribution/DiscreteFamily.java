package org.pointlaw.internal.problem.distribution;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;

/** A law on finitely many values. The parameters are the values, then as many probabilities. */
final class DiscreteFamily implements Family {
  private static final double SUM_TOLERANCE = 1e-6;

  @Override
  public Expr cdf(List<Expr> a, Expr v) {
    int count = a.size() / 2;
    Expr below = Expr.ZERO;
    Expr total = Expr.ZERO;
    for (int i = 0; i < count; i++) {
      below = below.plus(a.get(i).isAtMost(v).times(a.get(count + i)));
      total = total.plus(a.get(count + i));
    }
    return below.over(total);
  }

  /** The values may depend on x and so have no fixed order: each is tried in turn. */
  @Override
  public Expr quantile(List<Expr> a, Expr p) {
    Expr least = Expr.of(Double.POSITIVE_INFINITY);
    for (Expr value : a.subList(0, a.size() / 2)) {
      Expr smaller = value.isBelow(least).choose(value, least);
      least = p.isAtMost(cdf(a, value)).choose(smaller, least);
    }
    return least;
  }

  @Override
  public Moments moments(double[] a) {
    int count = a.length / 2;
    return Moments.weighted(Arrays.copyOf(a, count), Arrays.copyOfRange(a, count, a.length));
  }

  @Override
  public @Nullable String fault(double[] a) {
    if (!Arrays.stream(a).allMatch(Double::isFinite)) {
      return "values and probabilities must be finite";
    }
    double[] probabilities = Arrays.copyOfRange(a, a.length / 2, a.length);
    if (Arrays.stream(probabilities).anyMatch(p -> p < 0)) {
      return "a probability is negative";
    }
    double total = Arrays.stream(probabilities).sum();
    return Math.abs(total - 1) <= SUM_TOLERANCE
        ? null
        : "the probabilities sum to " + (float) total + ", not 1; for relative ones say weights =";
  }

  @Override
  public boolean isBounded() {
    return true;
  }
}
