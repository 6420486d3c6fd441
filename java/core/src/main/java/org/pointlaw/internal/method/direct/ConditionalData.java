package org.pointlaw.internal.method.direct;

import java.util.Objects;
import java.util.SortedSet;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.plan.marginal.LawField;
import org.pointlaw.internal.problem.InitialData;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.problem.distribution.Moments;
import org.pointlaw.internal.problem.sampling.Quadrature;
import org.pointlaw.internal.result.statistics.WeightedValues;

/**
 * The law of a scalar problem's initial data, or of one inflow, given the random variables of its
 * equation. For an inflow a place is a time. Thread-safe.
 */
final class ConditionalData {
  private static final int NODES_FOR_ONE_VARIABLE = 256;
  private static final int NODES = 1024;

  private final SortedSet<Integer> given;
  private final double rounding;

  /** The law in closed form or as a table; null where there is neither. */
  private final @Nullable LawField law;

  private final @Nullable Formula cdf;

  /** The data, and a rule for their other variables, if they depend on the given ones. */
  private record Dependence(Formula sample, Quadrature rule, boolean atoms) {}

  private final @Nullable Dependence dependence;

  ConditionalData(ScalarStudy study, @Nullable Side entry, double rounding) {
    this.rounding = rounding;
    Problem problem = study.problem();
    given = study.equation().randomVariables();
    Expr sample = sample(problem, entry);
    SortedSet<Integer> free = sample.randomVariables();
    if (free.removeAll(given)) {
      int count = free.size() == 1 ? NODES_FOR_ONE_VARIABLE : NODES;
      dependence =
          new Dependence(
              Formula.of(sample),
              Quadrature.over(problem.variables(), free, count),
              Quadrature.outcomes(problem.variables(), free) <= count);
    } else {
      dependence = null;
    }
    law =
        dependence != null && study.marginals().entangled().isPresent()
            ? null
            : study.marginals().of(entry);
    cdf = law == null ? null : Formula.of(law.cdf());
  }

  /** A stated law is independent of the equation, as a constant is. */
  private static Expr sample(Problem problem, @Nullable Side entry) {
    if (entry != null) {
      return Objects.requireNonNull(problem.domain().inflows().get(entry));
    }
    return problem.initial() instanceof InitialData.Sample data ? data.values().get(0) : Expr.ZERO;
  }

  boolean isIndependent() {
    return dependence == null;
  }

  /** The CDF at a place, where the equation's variables have the values in w. */
  DoubleUnaryOperator cdf(double place, double[] w) {
    Formula known = cdf;
    if (known != null) {
      return level -> known.at(level, place, 0, w);
    }
    Dependence found = Objects.requireNonNull(dependence);
    return WeightedValues.cdf(values(found, place, w), found.rule.weights(), found.atoms, rounding)
        ::at;
  }

  Moments moments(double place, double[] w) {
    return dependence == null
        ? Objects.requireNonNull(law).summary(place, new double[0]).moments()
        : Moments.weighted(values(dependence, place, w), dependence.rule.weights());
  }

  private double[] values(Dependence found, double place, double[] w) {
    int[] fixed = given.stream().mapToInt(Integer::intValue).toArray();
    double[] values = new double[found.rule.size()];
    double[] both = new double[found.rule.nodes()[0].length];
    for (int n = 0; n < values.length; n++) {
      System.arraycopy(found.rule.nodes()[n], 0, both, 0, both.length);
      for (int i : fixed) {
        both[i] = w[i];
      }
      values[n] = found.sample.at(0, place, place, both); // it names only one of x and t
    }
    return values;
  }
}
