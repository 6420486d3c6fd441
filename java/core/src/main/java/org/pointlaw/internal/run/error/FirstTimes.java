package org.pointlaw.internal.run.error;

import java.util.Arrays;
import org.pointlaw.internal.result.Errors;
import org.pointlaw.internal.result.PointLaw;

/**
 * Until a result is made, a first time that has not come is a late number, which one more threshold
 * counts. This turns it into what the user sees.
 */
public final class FirstTimes {
  private FirstTimes() {}

  /** The probability that it has not come. */
  public static double unreached(PointLaw law) {
    return law.exceedance()[law.exceedance().length - 1];
  }

  /** NaN if it was not estimated. */
  public static double unreachedError(PointLaw law) {
    return law.errors() == null
        ? Double.NaN
        : law.errors().exceedance()[law.exceedance().length - 1];
  }

  /** With no moments if it may not have come, and infinite quantiles where it has not. */
  public static PointLaw censored(PointLaw law, double time, double[] thresholds) {
    double blank = unreached(law) > 0 ? Double.NaN : 0;

    double[] quantiles =
        Arrays.stream(law.quantiles()).map(q -> q > time ? Double.POSITIVE_INFINITY : q).toArray();
    Errors errors = law.errors();
    if (errors != null) {
      double[] stated = errors.quantiles();
      double[] ofQuantiles = new double[stated.length];
      Arrays.setAll(ofQuantiles, i -> Double.isFinite(quantiles[i]) ? stated[i] : Double.NaN);
      // Whether it comes between the output time and a later threshold is not known.
      double[] ofShares = errors.exceedance();
      double[] ofExceedance = new double[thresholds.length];
      Arrays.setAll(
          ofExceedance, i -> Math.max(ofShares[i], thresholds[i] > time ? unreached(law) : 0));
      errors =
          new Errors(
              errors.mean() + blank,
              errors.variance() + blank,
              errors.cdf(),
              ofQuantiles,
              ofExceedance);
    }
    return new PointLaw(
        law.cdf(),
        law.pdf(),
        law.mean() + blank,
        law.variance() + blank,
        law.skewness() + blank,
        law.kurtosis() + blank,
        law.meanStderr() + blank,
        quantiles,
        Arrays.copyOf(law.exceedance(), thresholds.length),
        errors,
        law.sensitivity());
  }
}
