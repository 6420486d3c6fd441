package org.pointlaw.internal.plan.marginal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.MemberTable;
import org.pointlaw.internal.problem.distribution.Distribution;
import org.pointlaw.internal.problem.distribution.Moments;
import org.pointlaw.internal.support.parallel.Workers;

/** The law that gives each member of an ensemble the same probability. */
final class EnsembleLaw implements LawField {
  private final MemberTable members;
  private final Workers workers;
  private @Nullable MemberTable ranked;

  EnsembleLaw(MemberTable members, Workers workers) {
    this.members = members;
    this.workers = workers;
  }

  @Override
  public Expr cdf() {
    return members.cdf(Expr.X, Expr.U);
  }

  /** Exact at the file's points, and between two of them wherever members don't cross. */
  @Override
  public synchronized Expr quantile(Expr probability) {
    if (ranked == null) {
      double[][] values = members.values();
      ranked =
          new MemberTable(
              members.knots(),
              workers.fill(new double[values.length][], i -> sorted(values[i].clone())));
    }
    return ranked.value(Expr.X, Distribution.member(members.size()).quantile(probability));
  }

  @Override
  public Summary summary(double x, double[] probabilities) {
    double[] values = sorted(members.valuesAt(x));
    double[] weights = new double[values.length];
    Arrays.fill(weights, 1);
    return new Summary(
        Moments.weighted(values, weights),
        Arrays.stream(probabilities).map(p -> values[rank(p, values.length)]).toArray());
  }

  /** The first with a share of at least p up to it; 0.07 of 100 is 7 whatever the rounding. */
  private static int rank(double p, int count) {
    return Math.max(0, (int) Math.ceil(p * count * (1 - 1e-14)) - 1);
  }

  private static double[] sorted(double[] values) {
    Arrays.sort(values);
    return values;
  }

  @Override
  public String origin() {
    return "that of all " + members.size() + " members";
  }
}
