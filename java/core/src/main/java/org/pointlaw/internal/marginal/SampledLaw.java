package org.pointlaw.internal.marginal;

import java.util.Arrays;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.QuantileTable;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.sampling.Quadrature;
import org.pointlaw.internal.statistics.PiecewiseCdf;
import org.pointlaw.internal.statistics.Sorted;

/** The law of a sample expression that has no closed form, tabulated from a quadrature rule. */
final class SampledLaw implements LawField {
  private static final int COLUMNS = 2049;

  private final Data data;
  private final Formula formula;
  private final Quadrature rule;
  private final double[] probabilities;
  private final QuantileTable table;

  SampledLaw(Data data, Quadrature rule, Workers workers) {
    this.data = data;
    this.rule = rule;
    formula = Formula.of(data.sample());
    probabilities =
        Arrays.stream(new Interval(0, 1).points(COLUMNS)).map(Quadrature::towardTails).toArray();
    double[] positions = TablePositions.choose(formula, data.positions(), rule.nodes());
    double[][] rows = workers.fill(new double[positions.length][], i -> quantilesAt(positions[i]));
    table = new QuantileTable(positions, probabilities, rows);
  }

  private double[] quantilesAt(double x) {
    double[] values = new double[rule.size()];
    for (int n = 0; n < values.length; n++) {
      values[n] = formula.at(0, x, 0, rule.nodes()[n]);
      if (!Double.isFinite(values[n])) {
        throw new InvalidInputException(
            "%s is not finite: it is %s at %s, in the sample with %s"
                .formatted(
                    data.key(),
                    Text.number(values[n]),
                    data.describe(x),
                    RandomVariable.describe(data.variables(), rule.nodes()[n])));
      }
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    // Each value stands at the middle of its share of the probability.
    double[] ranks = weightsInOrder(values, sorted);
    double below = 0;
    for (int n = 0; n < ranks.length; n++) {
      double weight = ranks[n];
      ranks[n] = below + weight / 2;
      below += weight;
    }
    return Arrays.stream(probabilities).map(new PiecewiseCdf(ranks, sorted)::at).toArray();
  }

  private double[] weightsInOrder(double[] values, double[] sorted) {
    double[] weights = rule.weights();
    if (Arrays.stream(weights).allMatch(weight -> weight == weights[0])) {
      return weights.clone();
    }
    double[] ordered = new double[weights.length];
    int[] ties = new int[weights.length];
    for (int n = 0; n < values.length; n++) {
      int first = Sorted.countAtMost(sorted, Math.nextDown(values[n]));
      ordered[first + ties[first]++] = weights[n];
    }
    return ordered;
  }

  @Override
  public Expr cdf() {
    return Expr.lookup(Op.TABLE_CDF, table, Expr.X, Expr.U);
  }

  @Override
  public Expr quantile(Expr probability) {
    return Expr.lookup(Op.TABLE_QUANTILE, table, Expr.X, probability);
  }

  @Override
  public Summary summary(double x, double[] wanted) {
    PiecewiseCdf law = new PiecewiseCdf(table.quantilesAt(x), probabilities);
    return new Summary(law.moments(), law.quantiles(wanted));
  }

  @Override
  public String origin() {
    return "from " + rule.size() + " quadrature points";
  }
}
