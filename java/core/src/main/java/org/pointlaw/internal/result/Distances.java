package org.pointlaw.internal.result;

import java.util.function.ToDoubleFunction;
import org.pointlaw.internal.result.SharedAxis.Place;
import org.pointlaw.internal.result.SharedAxis.Point;

/**
 * How far apart two laws of one component are at one time. With CDFs {@code F} and {@code G}, the
 * Wasserstein-1 distance at a place is {@code ∫|F - G| dU}. Integrals use the rectangle rule, and a
 * NaN in the data makes every figure that it enters NaN.
 *
 * @param time the output time
 * @param component the unknown's name
 * @param kolmogorov the largest {@code |F - G|}
 * @param wasserstein the Wasserstein-1 distance, over x
 * @param mean the absolute difference of the means, over x
 * @param variance the absolute difference of the variances, over x
 */
public record Distances(
    double time, String component, Peak kolmogorov, OverX wasserstein, OverX mean, OverX variance) {

  /** A largest value, and the first place and level at which it is reached. */
  public record Peak(double value, double x, double level) {}

  /**
   * The integral, average and largest value of a function of x, and where that is first reached.
   */
  public record OverX(double l1, double average, double largest, double largestAt) {}

  /** Returns {@code ∫∫|F - G| dU dx}. */
  public double cdfL1() {
    return wasserstein.l1;
  }

  static Distances between(
      double time,
      String component,
      PointLaw[] first,
      PointLaw[] second,
      SharedAxis cells,
      SharedAxis levels) {
    Point[] xs = cells.points();
    Peak kolmogorov = new Peak(0, xs[0].value(), levels.points()[0].value());
    double[] wasserstein = new double[xs.length];
    for (int i = 0; i < xs.length; i++) {
      for (Point level : levels.points()) {
        double f = cdf(first, xs[i].inFirst(), level.inFirst());
        double g = cdf(second, xs[i].inSecond(), level.inSecond());
        double gap = Math.abs(f - g);
        wasserstein[i] += gap * levels.spacing();
        if (exceeds(gap, kolmogorov.value)) {
          kolmogorov = new Peak(gap, xs[i].value(), level.value());
        }
      }
    }
    return new Distances(
        time,
        component,
        kolmogorov,
        summarise(wasserstein, cells),
        summarise(gaps(first, second, xs, PointLaw::mean), cells),
        summarise(gaps(first, second, xs, PointLaw::variance), cells));
  }

  private static double cdf(PointLaw[] laws, Place x, Place level) {
    return x.interpolate(cell -> level.interpolate(index -> laws[cell].cdf()[index]));
  }

  private static double[] gaps(
      PointLaw[] first, PointLaw[] second, Point[] xs, ToDoubleFunction<PointLaw> moment) {
    double[] gaps = new double[xs.length];
    for (int i = 0; i < xs.length; i++) {
      double a = xs[i].inFirst().interpolate(cell -> moment.applyAsDouble(first[cell]));
      double b = xs[i].inSecond().interpolate(cell -> moment.applyAsDouble(second[cell]));
      gaps[i] = Math.abs(a - b);
    }
    return gaps;
  }

  private static OverX summarise(double[] values, SharedAxis cells) {
    double sum = 0;
    int largest = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i];
      if (exceeds(values[i], values[largest])) {
        largest = i;
      }
    }
    double largestAt = cells.points()[largest].value();
    return new OverX(sum * cells.spacing(), sum / values.length, values[largest], largestAt);
  }

  /** Ranks NaN above every number, so that a maximum can't hide it. */
  private static boolean exceeds(double value, double largest) {
    return Double.compare(value, largest) > 0;
  }
}
