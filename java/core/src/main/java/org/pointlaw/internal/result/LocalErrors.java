package org.pointlaw.internal.result;

import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.pointlaw.InvalidInputException;

/**
 * The errors of what a {@link LocalLaw} reads: those that the run stated, and what interpolation
 * adds. All are NaN if the run stated none.
 */
public final class LocalErrors {
  private final LocalLaw law;
  private final PointLaw[] cells;
  private final AxisPlace place;
  private final double[] levels;
  private final double[] probabilities;

  LocalErrors(
      LocalLaw law, PointLaw[] cells, AxisPlace place, double[] levels, double[] probabilities) {
    this.law = law;
    this.cells = cells;
    this.place = place;
    this.levels = levels;
    this.probabilities = probabilities;
  }

  public double mean() {
    return of(PointLaw::mean, (cell, stated) -> stated.mean());
  }

  public double variance() {
    return of(PointLaw::variance, (cell, stated) -> stated.variance());
  }

  /** The longer side of the variance's interval, after the root is taken. */
  public double standardDeviation() {
    double variance = law.statistic(PointLaw::variance).value();
    double error = variance();
    double sd = Math.sqrt(variance);
    return Math.max(
        Math.sqrt(variance + error) - sd, sd - Math.sqrt(Math.max(0, variance - error)));
  }

  /** The worst over the levels. */
  public double cdf() {
    double worst = 0;
    for (int k = 0; k < levels.length; k++) {
      int level = k;
      worst = Math.max(worst, of(cell -> cell.cdf()[level], (cell, stated) -> stated.cdf()));
    }
    return Math.min(1, worst);
  }

  public double exceedance(double threshold) {
    if (Double.isNaN(law.exceedance(threshold).value())) {
      return Double.NaN;
    }
    int stored = law.storedThreshold(threshold);
    return Math.min(
        1,
        of(
            cell -> law.exceedance(cell, threshold).value(),
            (cell, stated) ->
                stored >= 0 ? stated.exceedance()[stored] : ofCdf(cell, stated, threshold)));
  }

  public double quantile(double probability) {
    if (!Double.isFinite(law.quantile(probability).value())) {
      return Double.NaN;
    }
    int stored = law.storedProbability(probability);
    return of(
        cell -> law.quantile(cell, probability).value(),
        (cell, stated) ->
            stored >= 0 ? stated.quantiles()[stored] : ofQuantile(cell, stated, probability));
  }

  private double ofCdf(PointLaw cell, Errors stated, double level) {
    return stated.cdf()
        + AxisPlace.on(levels, level)
            .filter(unused -> cell.variance() != 0)
            .map(between -> between.interpolationError(k -> cell.cdf()[k], levels.length))
            .orElse(0.0);
  }

  /** How far it moves if the CDF is off by its error, within what the stored quantiles allow. */
  private double ofQuantile(PointLaw cell, Errors stated, double probability) {
    if (cell.variance() == 0) {
      return stated.mean();
    }
    double value = law.quantile(cell, probability).value();
    double shift = ofCdf(cell, stated, value);
    if (Double.isNaN(shift)) {
      return Double.NaN;
    }
    boolean mayNotHaveCome = law.unreached() > 0 && probability + shift > 1 - law.unreached();
    double low = levelReaching(cell.cdf(), probability - shift);
    double high =
        mayNotHaveCome ? Double.POSITIVE_INFINITY : levelReaching(cell.cdf(), probability + shift);
    for (int i = 0; i < probabilities.length; i++) {
      double least = cell.quantiles()[i] - stated.quantiles()[i];
      double most = cell.quantiles()[i] + stated.quantiles()[i];
      low = probabilities[i] < probability && least > low ? least : low;
      high = probabilities[i] > probability && most < high ? most : high;
    }
    return Math.max(Math.abs(high - value), Math.abs(value - low));
  }

  /** A probability beyond the CDF's gives that end of the levels which hold any mass. */
  private double levelReaching(double[] cdf, double probability) {
    double wanted = Math.min(probability, cdf[cdf.length - 1]);
    int k = 1;
    while (k < cdf.length - 1 && (cdf[k] < wanted || cdf[k] <= 0)) {
      k++;
    }
    double rise = cdf[k] - cdf[k - 1];
    double share = rise > 0 ? Math.max(0, (wanted - cdf[k - 1]) / rise) : 0;
    return levels[k - 1] + share * (levels[k] - levels[k - 1]);
  }

  private double of(ToDoubleFunction<PointLaw> value, ToDoubleBiFunction<PointLaw, Errors> error) {
    double stated =
        law.statistic(
                cell -> {
                  Errors errors = cell.errors();
                  return errors == null ? Double.NaN : error.applyAsDouble(cell, errors);
                })
            .value();
    return stated + place.interpolationError(i -> ifKnown(value, cells[i]), cells.length);
  }

  /** A neighbour's levels may not reach what this place's do. */
  private static double ifKnown(ToDoubleFunction<PointLaw> value, PointLaw cell) {
    try {
      return value.applyAsDouble(cell);
    } catch (InvalidInputException outsideTheLevels) {
      return Double.NaN;
    }
  }
}
