package org.pointlaw.internal.plan.survey;

import java.util.function.DoubleUnaryOperator;

/**
 * An upper bound on the law of the time T at which a sample's first shock forms.
 *
 * <p>Every sample that has not broken obeys the equation of the CDF, so P(T ≤ t) bounds the error
 * of a direct method at time t.
 */
public final class Breaking {
  public static final Breaking NEVER = new Breaking(Double.POSITIVE_INFINITY, t -> 0, "");

  /** What is stated for a shock that only samples beyond the farthest ones tried would have. */
  public static final double NEGLIGIBLE = 1e-6;

  private final double earliest;
  private final DoubleUnaryOperator bound;
  private final String whyUnknown;

  private Breaking(double earliest, DoubleUnaryOperator bound, String whyUnknown) {
    this.earliest = earliest;
    this.bound = bound;
    this.whyUnknown = whyUnknown;
  }

  static Breaking of(double earliest, DoubleUnaryOperator bound) {
    return new Breaking(earliest, bound, "");
  }

  /** For a reason, which follows the word "since". */
  public static Breaking unknown(String why) {
    return new Breaking(Double.NaN, t -> Double.NaN, why);
  }

  public boolean isKnown() {
    return whyUnknown.isEmpty();
  }

  public String whyUnknown() {
    return whyUnknown;
  }

  /**
   * When the steepest sample breaks. With a source, a time past the last output is not looked for.
   */
  public double earliest() {
    return earliest;
  }

  /** Whether no sample breaks by a time, even far out in the tails. */
  public boolean sparesUntil(double t) {
    return t == 0 || earliest > t;
  }

  /** At least P(T ≤ t), or NaN. */
  public double probability(double t) {
    return t == 0 ? 0 : Math.min(1, bound.applyAsDouble(t));
  }
}
