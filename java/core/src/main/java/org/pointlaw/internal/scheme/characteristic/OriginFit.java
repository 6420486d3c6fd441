package org.pointlaw.internal.scheme.characteristic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Side;

/** Chebyshev series for the origins of an interval of levels. Immutable. */
final class OriginFit {
  static final int DEGREE = 12;

  /** Of the multiples of π over the degree, round the circle. */
  private static final double[] COSINES = new double[2 * DEGREE];

  static {
    Arrays.setAll(COSINES, k -> StrictMath.cos(Math.PI * k / DEGREE));
  }

  private final @Nullable Side entry;
  private final double centre;
  private final double perLevel;
  private final double[] places = new double[DEGREE + 1];
  private final double[] values = new double[DEGREE + 1];

  /** Through the origins of all the {@link #node}s, which must have the same entry. */
  OriginFit(Interval levels, Origin[] origins) {
    entry = origins[0].entry();
    centre = levels.at(0.5);
    perLevel = 2 / levels.width();
    for (int k = 0; k <= DEGREE; k++) {
      for (int n = 0; n <= DEGREE; n++) {
        double weight =
            halfAtEnds(k) * halfAtEnds(n) * COSINES[k * n % COSINES.length] * 2 / DEGREE;
        places[k] += weight * origins[n].place();
        values[k] += weight * origins[n].value();
      }
    }
  }

  static double node(Interval levels, int index) {
    return levels.at((1 + COSINES[index]) / 2);
  }

  boolean isWithin(double placeError, double valueError) {
    return tail(places) <= placeError && tail(values) <= valueError;
  }

  Origin at(double level) {
    double z = (level - centre) * perLevel;
    return new Origin(entry, sum(places, z), sum(values, z));
  }

  private static double halfAtEnds(int index) {
    return index % DEGREE == 0 ? 0.5 : 1;
  }

  private static double tail(double[] series) {
    return Math.abs(series[DEGREE - 1]) + Math.abs(series[DEGREE]);
  }

  /** By Clenshaw's recurrence. */
  private static double sum(double[] series, double z) {
    double next = 0;
    double afterNext = 0;
    for (int k = DEGREE; k > 0; k--) {
      double term = (series[k] - afterNext) + 2 * z * next;
      afterNext = next;
      next = term;
    }
    return series[0] - afterNext + z * next;
  }
}
