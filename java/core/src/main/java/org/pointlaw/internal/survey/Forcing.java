package org.pointlaw.internal.survey;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Problem;

/** How short steps must be to follow what changes in time: sources, velocities and inflows. */
public final class Forcing {
  /** What straight lines between steps may miss of a term's variation: a period takes 18. */
  private static final double MISSED_SHARE = 0.01;

  private static final int FEWEST_READINGS = 1 << 12;
  private static final int MOST_READINGS = 1 << 20;
  private static final int READINGS_PER_STEP = 8;
  private static final int SCENARIOS = 4;

  /** An irrational share of the time, so that readings don't all fall on one phase of a period. */
  private static final double SPAN = 1 - Math.E / 10_000;

  private Forcing() {}

  /** Infinite if no term depends on t. The terms are read at a few places, for a typical u. */
  public static double longestStep(Problem problem, Collection<Expr> terms, double u) {
    double span = SPAN * problem.output().lastTime();
    double longest = Double.POSITIVE_INFINITY;
    for (Expr term : terms) {
      if (!term.dependsOn(Kind.TIME) || !(span > 0)) {
        continue;
      }
      Formula formula = Formula.of(term);
      List<double[]> tried =
          new Scenarios(problem.variables(), term.randomVariables(), SCENARIOS).ordinary();
      for (int n = 0; n < (term.dependsOn(Kind.SPACE) ? 2 * SCENARIOS : tried.size()); n++) {
        double x = problem.domain().extent().at((n + 1 / Math.E) / (2 * SCENARIOS));
        double[] w = tried.get(n % tried.size());
        longest = Math.min(longest, span / steps(share -> formula.at(u, x, share * span, w)));
      }
    }
    return longest;
  }

  private static int steps(DoubleUnaryOperator term) {
    for (int readings = FEWEST_READINGS; readings <= MOST_READINGS; readings *= 16) {
      double[] values = new Interval(0, 1).points(readings + 1);
      Arrays.setAll(values, i -> term.applyAsDouble(values[i]));
      double mean = Arrays.stream(values).sum() / values.length;
      double variation =
          Arrays.stream(values).map(v -> Math.abs(v - mean) + 1e-9 * Math.abs(v)).sum();
      for (int steps = 1; steps <= readings / READINGS_PER_STEP; steps *= 2) {
        // NaN passes here, and is reported with its place by the solver.
        if (!(missed(values, readings / steps) > MISSED_SHARE * variation)) {
          return steps;
        }
      }
    }
    return MOST_READINGS / READINGS_PER_STEP;
  }

  /** The summed distance from straight lines through every {@code stride}th value. */
  private static double missed(double[] values, int stride) {
    double sum = 0;
    for (int i = 0; i < values.length - 1; i++) {
      int start = i - i % stride;
      double line = values[start] + (values[start + stride] - values[start]) * (i - start) / stride;
      sum += Math.abs(values[i] - line);
    }
    return sum;
  }
}
