package org.pointlaw;

import org.pointlaw.internal.result.LocalLaw;
import org.pointlaw.internal.result.PointLaw;

/**
 * The law of one unknown at one time and place. Between two cell centres, each number is
 * interpolated linearly; beyond the outermost centre it is that cell's. Immutable and thread-safe;
 * every array that it returns is a copy.
 */
public final class Law {
  private final LocalLaw law;
  private final double[] levels;

  Law(LocalLaw law, double[] levels) {
    this.law = law;
    this.levels = levels;
  }

  /** Returns the expected value. */
  public double mean() {
    return law.statistic(PointLaw::mean).value();
  }

  /** Returns the standard error of the mean; NaN unless the method samples. */
  public double meanStandardError() {
    return law.meanStandardError();
  }

  /** Returns the second central moment. */
  public double variance() {
    return law.statistic(PointLaw::variance).value();
  }

  /** Returns the square root of the variance. */
  public double standardDeviation() {
    return law.standardDeviation().value();
  }

  /**
   * Returns the covariance with a component of the same system, at this time and place.
   *
   * @throws InvalidInputException if the result has no such component
   */
  public double covariance(String component) {
    return law.covariance(component).value();
  }

  /** Returns the third standardised moment; NaN where the variance is 0. */
  public double skewness() {
    return law.statistic(PointLaw::skewness).value();
  }

  /** Returns the fourth standardised moment, 3 for a normal law; NaN where the variance is 0. */
  public double kurtosis() {
    return law.statistic(PointLaw::kurtosis).value();
  }

  /**
   * Returns the least value whose CDF reaches the probability. It is interpolated between levels,
   * unless the problem lists the probability among its {@code quantiles}.
   *
   * @throws InvalidInputException if the probability is not strictly between 0 and 1, or the
   *     quantile lies beyond the levels or the samples
   */
  public double quantile(double probability) {
    return law.quantile(probability).value();
  }

  /**
   * Returns {@code P(u > threshold)}. Unless the problem lists the threshold among its {@code
   * thresholds}, it is interpolated between two levels, and may be wrong by the probability that
   * lies between them, which is large beside an atom.
   *
   * @throws InvalidInputException if the threshold is not finite, or it and some probability lie
   *     beyond the levels
   */
  public double exceedance(double threshold) {
    return law.exceedance(threshold).value();
  }

  /** Returns the equally spaced values at which {@link #cdf} and {@link #density} are given. */
  public double[] levels() {
    return levels.clone();
  }

  /** Returns {@code P(u <= level)} at each level. */
  public double[] cdf() {
    return law.cdf();
  }

  /** Returns the density at each level. An atom appears as its mass over the level spacing. */
  public double[] density() {
    return law.pdf();
  }
}
