package org.pointlaw.internal.problem.sampling;

import org.pointlaw.internal.expression.Functions;

/**
 * A coordinate s in [-1, 1] for a continuous variable, whose normal score is {@code a sinh(b s)}.
 * Equal steps in s are short in the body of the law and still reach far into both tails, and the
 * trapezoidal rule in s converges exponentially for a smooth integrand.
 */
public final class Scores {
  /** The score at s = 1, which leaves a probability of 3e-14 beyond it. */
  private static final double FARTHEST = 7.5;

  private static final double GRADING = 2.5;
  private static final double FACTOR = FARTHEST / Math.sinh(GRADING);

  private Scores() {}

  /** The probability of the values up to s. */
  public static double probability(double s) {
    return Functions.normalCdf(FACTOR * Math.sinh(GRADING * s));
  }

  /** The derivative of the {@link #probability}. */
  public static double density(double s) {
    double z = FACTOR * Math.sinh(GRADING * s);
    return Math.exp(-z * z / 2)
        / Math.sqrt(2 * Math.PI)
        * FACTOR
        * GRADING
        * Math.cosh(GRADING * s);
  }

  /** The inverse of the {@link #probability}, within [-1, 1]. */
  public static double coordinate(double probability) {
    double z = Math.max(-FARTHEST, Math.min(FARTHEST, Functions.normalQuantile(probability)));
    double size = Math.abs(z) / FACTOR;
    return Math.copySign(Math.log(size + Math.sqrt(size * size + 1)), z) / GRADING;
  }
}
