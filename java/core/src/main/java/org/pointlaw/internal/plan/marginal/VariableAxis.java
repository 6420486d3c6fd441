package org.pointlaw.internal.plan.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.expression.enclosure.BreakPoints.Cuts;
import org.pointlaw.internal.expression.enclosure.Clearance;
import org.pointlaw.internal.problem.distribution.Distribution;
import org.pointlaw.internal.problem.sampling.Scores;
import org.pointlaw.internal.result.statistics.Sorted;

/**
 * The values of one continuous variable at which data are read: a graded grid, both sides of the
 * data's every break, and more where they change quickly. Thread-safe.
 */
final class VariableAxis {
  private static final int MOST_CUTS = 2048;

  /** Between two cuts there are at least this many steps. */
  private static final int STEPS_BETWEEN_CUTS = 12;

  private static final double NEGLIGIBLE = 1e-10;

  /**
   * Increasing values of the variable.
   *
   * @param below the probability up to each, from 0 to 1. No mass lies inside a break
   * @param weights for an expectation; they sum to 1
   */
  record Nodes(double[] values, double[] below, double[] weights) {}

  private record Node(double value, double coordinate) {}

  private final Formula cdf;
  private final BreakPoints breakPoints;
  private final List<Node> grid;
  private final Nodes plain;
  private final boolean isShared;

  /** With so many values in the grid. */
  VariableAxis(Distribution law, int variable, BreakPoints breakPoints, int count) {
    Clearance clearance = breakPoints.clearance();
    isShared =
        Set.of(variable)
            .containsAll(clearance.toBreak().plus(clearance.toChange()).randomVariables());
    this.breakPoints = breakPoints;
    cdf = Formula.of(law.cdf(Expr.U));
    Formula quantile = Formula.of(law.quantile(Expr.U));
    grid =
        Arrays.stream(new Interval(-1, 1).points(count))
            .mapToObj(
                s -> new Node(quantile.at(Scores.probability(s), 0, 0, Formula.NO_VARIABLES), s))
            .toList();
    plain = nodes(grid);
  }

  /** Whether the nodes at a position are the same whatever the other variables. */
  boolean isShared() {
    return isShared;
  }

  /** For the data at a position, where the other variables have the values in w. */
  Nodes at(double x, double[] w) {
    double[] even = plain.values;
    Interval range = new Interval(even[0], even[even.length - 1]);
    Cuts cuts = range.width() > 0 ? breakPoints.in(range, x, w, MOST_CUTS) : Cuts.NONE;
    if (cuts.places().length == 0) {
      return plain;
    }
    List<Node> all = new ArrayList<>();
    for (int n = 0; n < cuts.breaks(); n++) {
      double s = coordinate(cuts.placeOf(n));
      all.add(new Node(cuts.sides()[2 * n], s));
      all.add(new Node(cuts.sides()[2 * n + 1], s));
    }
    double[] ends = cuts.among(new double[] {range.low(), range.high()});
    for (int i = 1; i < ends.length; i++) {
      int steps = Sorted.countBelow(even, ends[i]) - Sorted.countBelow(even, ends[i - 1]);
      if (steps < STEPS_BETWEEN_CUTS && below(ends[i]) - below(ends[i - 1]) > NEGLIGIBLE) {
        for (int part = 0; part < STEPS_BETWEEN_CUTS; part++) {
          double value = new Interval(ends[i - 1], ends[i]).at((part + 0.5) / STEPS_BETWEEN_CUTS);
          all.add(new Node(value, coordinate(value)));
        }
      }
    }
    if (all.isEmpty()) {
      return plain;
    }
    // A value of the grid that falls inside a break belongs to neither side.
    grid.stream()
        .filter(node -> Sorted.countBelow(cuts.sides(), node.value) % 2 == 0)
        .forEach(all::add);
    all.sort(Comparator.comparingDouble(Node::value));
    return nodes(all);
  }

  private double below(double value) {
    return cdf.at(value, 0, 0, Formula.NO_VARIABLES);
  }

  private double coordinate(double value) {
    return Scores.coordinate(below(value));
  }

  private static Nodes nodes(List<Node> sorted) {
    int last = sorted.size() - 1;
    double[] s = new double[last + 1];
    Arrays.setAll(s, i -> Math.max(sorted.get(i).coordinate, i == 0 ? -1 : s[i - 1]));
    double[] below = new double[s.length];
    double[] weights = new double[s.length];
    double total = 0;
    for (int i = 0; i <= last; i++) {
      below[i] = s[i] == s[0] ? 0 : s[i] == s[last] ? 1 : Scores.probability(s[i]);
      weights[i] = Scores.density(s[i]) * (s[Math.min(i + 1, last)] - s[Math.max(i - 1, 0)]);
      total += weights[i];
    }
    for (int i = 0; i <= last; i++) {
      weights[i] /= total;
    }
    return new Nodes(sorted.stream().mapToDouble(Node::value).toArray(), below, weights);
  }
}
