package org.pointlaw.internal.result.statistics;

import java.util.Arrays;

/** The law of values that have weights. */
public final class WeightedValues {
  private WeightedValues() {}

  /**
   * Their CDF. Values within the rounding of each other make an atom.
   *
   * @param atoms whether every value is an atom; else a lone one stands at the middle of its share
   *     of the probability
   */
  public static PiecewiseCdf cdf(
      double[] values, double[] weights, boolean atoms, double rounding) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] masses = inOrder(values, sorted, weights);
    double total = Arrays.stream(masses).sum();
    double[] knots = new double[2 * sorted.length + 2];
    double[] cdf = new double[knots.length];
    knots[0] = sorted[0];
    int size = 1;
    double below = 0;
    for (int first = 0, end = 0; first < sorted.length; first = end) {
      double mass = masses[end++];
      while (end < sorted.length && sorted[end] <= sorted[first] + rounding / 2) {
        mass += masses[end++];
      }
      boolean isAtom = atoms || end - first > 1;
      if (isAtom) {
        knots[size] = sorted[first];
        cdf[size++] = below / total;
      }
      knots[size] = sorted[first];
      cdf[size++] = Math.min(1, (below + (isAtom ? mass : mass / 2)) / total);
      below += mass;
    }
    knots[size] = knots[size - 1];
    cdf[size++] = 1;
    return new PiecewiseCdf(Arrays.copyOf(knots, size), Arrays.copyOf(cdf, size));
  }

  /** The weights in the order of the sorted values. The first of equal values has all theirs. */
  private static double[] inOrder(double[] values, double[] sorted, double[] weights) {
    if (Arrays.stream(weights).allMatch(weight -> weight == weights[0])) {
      return weights;
    }
    double[] ordered = new double[weights.length];
    for (int n = 0; n < values.length; n++) {
      int place = Sorted.countAtMost(sorted, Math.nextDown(values[n]));
      ordered[Math.min(place, ordered.length - 1)] += weights[n];
    }
    return ordered;
  }
}
