package org.pointlaw.internal.plan.witness;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pointlaw.internal.result.statistics.Sorted;

/**
 * Compares solutions by the mass to the left of each place. Smearing hardly changes that, while
 * mass that is lost, created or moved at the wrong speed does.
 */
final class Masses {
  /** A first-order solution's error is 1 to 2.5 times its distance from one on half the cells. */
  private static final double DISTANCES = 4;

  private static final double SHARE = 0.01;
  private static final double FLAT = 0.02;

  /**
   * Where a solution departs most from a reference, and by what share of the reference's mass about
   * its median. All are NaN if the reference is not finite.
   *
   * @param place as a share of the domain
   * @param blur the share that the solution's own cells explain
   * @param doubt the share that the reference's own error explains
   */
  record Departure(double place, double share, double blur, double doubt) {
    boolean isUnexplained() {
      return share > blur + doubt;
    }

    /** At most 100. */
    long percent() {
      return Math.round(100 * Math.min(1, share));
    }
  }

  private record Gap(double place, double size) {}

  private Masses() {}

  /**
   * Of a solution from a reference on two grids.
   *
   * @param blur the cells by which the solution may misplace a jump
   * @param spread of the values at all times, beside which a flat solution is judged
   */
  static Departure departure(
      double[] solution, double[] fine, double[] coarse, double blur, double spread) {
    double base = Sorted.median(fine);
    double[] reference = primitive(fine, base);
    double size = size(fine, spread);
    Gap worst = farthest(primitive(solution, base), reference);
    return new Departure(
        worst.place,
        worst.size / size,
        SHARE + blur * Math.max(variation(solution), variation(fine)) / solution.length / size,
        DISTANCES * farthest(primitive(coarse, base), reference).size / size);
  }

  /** The mean distance from the median, and a little for a solution that is flat. */
  static double size(double[] values, double spread) {
    double base = Sorted.median(values);
    return Arrays.stream(values).map(u -> Math.abs(u - base)).sum() / values.length
        + FLAT * spread
        + 1e-4 * Math.abs(base)
        + Double.MIN_NORMAL;
  }

  /** At the faces, over a domain of length 1. */
  private static double[] primitive(double[] u, double base) {
    double[] sums = new double[u.length + 1];
    for (int cell = 0; cell < u.length; cell++) {
      sums[cell + 1] = sums[cell] + (u[cell] - base) / u.length;
    }
    return sums;
  }

  private static Gap farthest(double[] own, double[] other) {
    Gap worst = new Gap(0, 0);
    int cells = other.length - 1;
    for (int face = 0; face < own.length; face++) {
      double place = face / (own.length - 1.0);
      int i = Math.min(cells - 1, (int) (place * cells));
      double gap = Math.abs(own[face] - other[i] - (place * cells - i) * (other[i + 1] - other[i]));
      worst = gap > worst.size || Double.isNaN(gap) ? new Gap(place, gap) : worst;
    }
    return worst;
  }

  private static double variation(double[] u) {
    return IntStream.range(1, u.length).mapToDouble(i -> Math.abs(u[i] - u[i - 1])).sum();
  }
}
