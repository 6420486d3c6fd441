package org.pointlaw.internal.plan.marginal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.QuantileTable;
import org.pointlaw.internal.problem.sampling.Quadrature;
import org.pointlaw.internal.result.statistics.AdaptiveCdf;
import org.pointlaw.internal.support.io.Text;
import org.pointlaw.internal.support.parallel.Workers;

/** A law given by its CDF, which is checked to be one. Its quantiles are found by bisection. */
final class StatedCdf implements LawField {
  private static final double TAIL = 1e-10;
  private static final double SLACK = 1e-9;
  private static final double FARTHEST = 1e40;
  private static final int CHECKED_LEVELS = 257;

  private final Expr cdf;
  private final Formula formula;
  private final QuantileTable table;

  StatedCdf(Expr cdf, double[] positions, int columns, Workers workers) {
    this.cdf = cdf;
    formula = Formula.of(cdf);
    double[] probabilities =
        DoubleStream.concat(
                Arrays.stream(new Interval(0, 1).points(columns)).map(Quadrature::towardTails),
                DoubleStream.of(1e-7, 1e-5, 1 - 1e-5, 1 - 1e-7))
            .sorted()
            .toArray();
    double[][] rows =
        workers.fill(new double[positions.length][], i -> row(positions[i], probabilities));
    double[][] shared = new double[positions.length][];
    Arrays.fill(shared, probabilities);
    table = new QuantileTable(positions, shared, rows);
  }

  private double[] row(double x, double[] probabilities) {
    double low = -1;
    while (at(low, x) >= TAIL) {
      low = requireNear(2 * low, x, "fall to 0");
    }
    double high = 1;
    while (at(high, x) < 1 - TAIL) {
      high = requireNear(2 * high, x, "rise to 1");
    }
    Interval support = new Interval(invert(TAIL, x, low, high), invert(1 - TAIL, x, low, high));
    requireRising(support.padded(support.scale() / 8), x);
    double[] quantiles = new double[probabilities.length];
    double previous = support.low();
    for (int i = 0; i < quantiles.length; i++) {
      double p = Math.max(TAIL, Math.min(1 - TAIL, probabilities[i]));
      quantiles[i] = at(previous, x) >= p ? previous : invert(p, x, previous, support.high());
      previous = quantiles[i];
    }
    return quantiles;
  }

  /** The least level in (low, high] at which the CDF reaches p. */
  private double invert(double p, double x, double low, double high) {
    double below = low;
    double reached = high;
    for (int halving = 0; halving < 200 && Math.nextUp(below) < reached; halving++) {
      double middle = below < 0 && reached > 0 ? 0 : below + (reached - below) / 2;
      if (at(middle, x) >= p) {
        reached = middle;
      } else {
        below = middle;
      }
    }
    return reached;
  }

  private void requireRising(Interval levels, double x) {
    double highest = 0;
    for (double level : levels.points(CHECKED_LEVELS)) {
      double value = at(level, x);
      if (value < highest - SLACK) {
        throw fault("must not decrease in U, but does", level, x);
      }
      highest = Math.max(highest, value);
    }
  }

  private static double requireNear(double level, double x, String goal) {
    if (Math.abs(level) > FARTHEST) {
      throw fault("must " + goal + ", but has not done so", level, x);
    }
    return level;
  }

  private double at(double level, double x) {
    double value = formula.at(level, x, 0, Formula.NO_VARIABLES);
    if (!(value >= -SLACK && value <= 1 + SLACK)) {
      throw fault("must lie in [0, 1] for every U, but is " + Text.number(value), level, x);
    }
    return value;
  }

  private static InvalidInputException fault(String what, double level, double x) {
    return new InvalidInputException(
        "initial.cdf " + what + " at x = " + Text.number(x) + ", U = " + Text.number(level));
  }

  @Override
  public Expr cdf() {
    return cdf;
  }

  @Override
  public Expr quantile(Expr probability) {
    return Expr.lookup(Op.TABLE_QUANTILE, table, Expr.X, probability);
  }

  @Override
  public Summary summary(double x, double[] probabilities) {
    Interval support = new Interval(table.quantile(x, 0), table.quantile(x, 1));
    double rounding = Math.max(4 * Math.ulp(support.magnitude()), 1e-16 * support.scale());
    AdaptiveCdf law = new AdaptiveCdf(support, probabilities, rounding, AdaptiveCdf.FINE);
    while (law.wanted().length > 0) {
      law.accept(Arrays.stream(law.wanted()).map(level -> at(level, x)).toArray());
    }
    return new Summary(law.moments(), law.quantiles());
  }

  @Override
  public String origin() {
    return "as stated";
  }
}
