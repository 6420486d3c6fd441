package org.pointlaw.internal.result.statistics;

import java.util.Arrays;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.distribution.Moments;

/**
 * Finds the moments and quantiles of a CDF that can be evaluated anywhere, wherever its atoms are
 * and however narrow it is.
 *
 * <p>It asks for values in rounds, so that a back end can serve many points of the grid at once.
 * Knots come in panels of three, which are halved until the CDF is nearly linear in each.
 */
public final class AdaptiveCdf {
  /** A tolerance that gives moments to about six digits. */
  public static final double FINE = 4e-6;

  private static final int FIRST_PANELS = 8;
  private static final int MOST_KNOTS = 8192;
  private static final int MOST_WIDENINGS = 8;
  private static final double NEGLIGIBLE_TAIL = 1e-12;
  private static final double MOST_MASS = 1.0 / 32;

  private final double[] probabilities;
  private final double rounding;
  private final double tolerance;
  private double[] knots = {};
  private double[] values = {};
  private double[] wanted;
  private int widenings;

  /**
   * Starts on an interval that should hold the mass.
   *
   * @param tolerance for a panel's error in the mean, relative to the standard deviation
   */
  public AdaptiveCdf(Interval start, double[] probabilities, double rounding, double tolerance) {
    this.probabilities = probabilities;
    this.rounding = rounding;
    this.tolerance = tolerance;
    wanted = start.padded(0.01 * start.scale()).points(2 * FIRST_PANELS + 1);
  }

  /** The increasing levels at which the CDF is needed next; none when the work is done. */
  public double[] wanted() {
    return wanted;
  }

  /** Takes the CDF at the levels that were {@link #wanted}. */
  public void accept(double[] cdf) {
    if (wanted.length == 0) {
      return;
    }
    double[] mergedKnots = new double[knots.length + wanted.length];
    double[] mergedValues = new double[mergedKnots.length];
    for (int old = 0, added = 0, i = 0; i < mergedKnots.length; i++) {
      boolean takeOld =
          added == wanted.length || (old < knots.length && knots[old] < wanted[added]);
      mergedKnots[i] = takeOld ? knots[old] : wanted[added];
      mergedValues[i] = takeOld ? values[old++] : cdf[added++];
    }
    knots = mergedKnots;
    values = mergedValues;
    boolean tailLeft =
        values[0] > NEGLIGIBLE_TAIL || values[values.length - 1] < 1 - NEGLIGIBLE_TAIL;
    wanted = tailLeft && widenings++ < MOST_WIDENINGS ? widened() : refined();
  }

  /** With Richardson's extrapolation, which makes the rule Simpson's where the CDF is smooth. */
  public Moments moments() {
    PiecewiseCdf cdf = new PiecewiseCdf(knots, values);
    double origin = cdf.moments().mean();
    double[] fine = cdf.rawMoments(origin, 1);
    double[] coarse = cdf.rawMoments(origin, 2);
    double[] m = new double[fine.length];
    Arrays.setAll(m, i -> fine[i] + (fine[i] - coarse[i]) / 3);
    return Moments.about(origin, m[0], m[1], m[2], m[3]);
  }

  public double[] quantiles() {
    return new PiecewiseCdf(knots, values).quantiles(probabilities);
  }

  private double[] widened() {
    double low = knots[0];
    double high = knots[knots.length - 1];
    double width = high - low;
    return new double[] {low - width, low - width / 2, high + width / 2, high + width};
  }

  private double[] refined() {
    if (knots.length > MOST_KNOTS) {
      return new double[0];
    }
    Moments moments = new PiecewiseCdf(knots, values).moments();
    // Past a shock the "variance" can be negative; its size is still the law's scale.
    double scale = Math.sqrt(Math.abs(moments.variance()));
    double[] added = new double[knots.length];
    int count = 0;
    for (int i = 0; i + 2 < knots.length; i += 2) {
      if (needsHalving(i, moments.mean(), scale)) {
        added[count++] = knots[i] + (knots[i + 1] - knots[i]) / 2;
        added[count++] = knots[i + 1] + (knots[i + 2] - knots[i + 1]) / 2;
      }
    }
    return Arrays.copyOf(added, count);
  }

  private boolean needsHalving(int first, double mean, double scale) {
    double width = knots[first + 2] - knots[first];
    double low = values[first];
    double high = values[first + 2];
    if (width <= rounding) {
      return false;
    }
    if (Math.abs(high - low) > MOST_MASS) {
      return width > 1e-3 * tolerance * scale;
    }
    double bend = Math.abs(values[first + 1] - (low + high) / 2);
    // The fourth moment weighs an error in the tails by the cube of the distance.
    double distance = Math.abs(knots[first + 1] - mean) / scale;
    if (bend > NEGLIGIBLE_TAIL
        && bend * width * (1 + distance * distance * distance) > tolerance * scale) {
      return true;
    }
    for (double p : probabilities) {
      if (low < p && p <= high && bend * width > tolerance * scale * (high - low)) {
        return true;
      }
    }
    return false;
  }
}
