package org.pointlaw.internal.scheme.characteristic;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The integral of a function from 0, by adaptive Simpson's rule, and between its nodes by Hermite's
 * cubic. Reused from sample to sample, and not thread-safe.
 */
final class Antiderivative {
  private static final int MOST_DEPTH = 40;
  private static final int MOST_NODES = 1 << 20;

  private final DoubleUnaryOperator integrand;
  private final DoubleUnaryOperator tolerance;

  private double[] places = new double[256];
  private double[] values = new double[256];
  private double[] slopes = new double[256];
  private int size;

  /** The tolerance is the error allowed in a piece that starts at a place. */
  Antiderivative(DoubleUnaryOperator integrand, DoubleUnaryOperator tolerance) {
    this.integrand = integrand;
    this.tolerance = tolerance;
  }

  /**
   * Starts from the pieces between some places, the first of which is 0. False if the integrand is
   * not finite, or can't be resolved.
   */
  boolean tabulate(double[] cuts) {
    size = 0;
    append(0, 0, integrand.applyAsDouble(0));
    for (int piece = 1; piece < cuts.length; piece++) {
      double start = places[size - 1];
      double end = cuts[piece];
      double atMiddle = integrand.applyAsDouble((start + end) / 2);
      double allowed = tolerance.applyAsDouble(start);
      if (!extendTo(end, atMiddle, integrand.applyAsDouble(end), allowed, 0)
          || !(16 * Math.ulp(total()) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  double total() {
    return values[size - 1];
  }

  double at(double place) {
    int i = pieceOf(places, place);
    return cubic(i, (place - places[i]) / (places[i + 1] - places[i]));
  }

  /** Where the integral of a positive function reaches a value. */
  double inverse(double value) {
    int i = pieceOf(values, value);
    double width = places[i + 1] - places[i];
    double rise = values[i + 1] - values[i];
    double s = share((value - values[i]) / rise);
    for (int iteration = 0; iteration < 3; iteration++) {
      double slope =
          6 * s * (1 - s) * rise
              + width * ((1 - s) * (1 - 3 * s) * slopes[i] + s * (3 * s - 2) * slopes[i + 1]);
      s = share(s - (cubic(i, s) - value) / slope);
    }
    return places[i] + s * width;
  }

  private static double share(double s) {
    return s > 0 ? Math.min(s, 1) : 0;
  }

  private int pieceOf(double[] increasing, double key) {
    int found = Arrays.binarySearch(increasing, 0, size, key);
    return Math.max(0, Math.min(size - 2, found >= 0 ? found : -found - 2));
  }

  private double cubic(int i, double s) {
    double bend = (1 - s) * slopes[i] - s * slopes[i + 1];
    return values[i]
        + s * s * (3 - 2 * s) * (values[i + 1] - values[i])
        + s * (1 - s) * (places[i + 1] - places[i]) * bend;
  }

  private boolean extendTo(double end, double atMiddle, double atEnd, double allowed, int depth) {
    double start = places[size - 1];
    double atStart = slopes[size - 1];
    double h = end - start;
    double middle = start + h / 2;
    double early = integrand.applyAsDouble(start + h / 4);
    double late = integrand.applyAsDouble(end - h / 4);
    double first = h / 12 * (atStart + 4 * early + atMiddle);
    double second = h / 12 * (atMiddle + 4 * late + atEnd);
    double inSum = Math.abs(first + second - h / 6 * (atStart + 4 * atMiddle + atEnd));
    double inCubic = Math.abs((first - second) / 2 - h / 8 * (atStart - atEnd));
    // Both are the errors of the whole piece, and its halves' are 16 times smaller.
    if (inSum + inCubic <= 16 * allowed) {
      append(middle, total() + first, atMiddle);
      append(end, total() + second, atEnd);
      return true;
    }
    return Double.isFinite(inSum)
        && depth < MOST_DEPTH
        && size < MOST_NODES
        && extendTo(middle, early, atMiddle, allowed, depth + 1)
        && extendTo(end, late, atEnd, allowed, depth + 1);
  }

  private void append(double place, double value, double slope) {
    if (size == places.length) {
      places = Arrays.copyOf(places, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
      slopes = Arrays.copyOf(slopes, 2 * size);
    }
    places[size] = place;
    values[size] = value;
    slopes[size++] = slope;
  }
}
