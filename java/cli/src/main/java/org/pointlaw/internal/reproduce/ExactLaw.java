package org.pointlaw.internal.reproduce;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Sorted;

/** The law of an exact solution at one time and place. */
record ExactLaw(DoubleUnaryOperator cdf, double mean, double variance) {
  /** The midpoint rule with this many nodes gives a CDF to 3e-5. */
  static final int NODES = 16_384;

  static ExactLaw uniform(double low, double high) {
    double width = high - low;
    return new ExactLaw(
        level -> level >= high ? 1 : level <= low ? 0 : (level - low) / width,
        low + width / 2,
        width * width / 12);
  }

  static ExactLaw normal(double mean, double sd) {
    return new ExactLaw(
        new NormalDistribution(null, mean, sd)::cumulativeProbability, mean, sd * sd);
  }

  /** The law of a function of a variable that is uniform on (0, 1). */
  static ExactLaw ofValue(DoubleUnaryOperator value) {
    double[] values = new double[NODES];
    Arrays.setAll(values, n -> value.applyAsDouble((n + 0.5) / NODES));
    Arrays.sort(values);
    double mean = Arrays.stream(values).sum() / NODES;
    return new ExactLaw(
        level -> (double) Sorted.countAtMost(values, level) / NODES,
        mean,
        Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / NODES);
  }

  /** The law on [0, 1] of a value, or on [-1, 0] of its negative, from P(value > size). */
  static ExactLaw ofTail(DoubleUnaryOperator tail, boolean negated) {
    double mean = 0;
    double square = 0;
    for (int n = 0; n < NODES; n++) {
      double size = (n + 0.5) / NODES;
      double chance = tail.applyAsDouble(size);
      if (chance == 0) {
        break;
      }
      mean += chance / NODES;
      square += 2 * size * chance / NODES;
    }
    DoubleUnaryOperator cdf =
        negated
            ? level -> level >= 0 ? 1 : tail.applyAsDouble(-level)
            : level -> level <= 0 ? 0 : 1 - tail.applyAsDouble(level);
    return new ExactLaw(cdf, negated ? -mean : mean, square - mean * mean);
  }

  /** As a result holds it: the density is the mass nearest to each level, over the spacing. */
  PointLaw on(double[] levels) {
    double spacing = (levels[levels.length - 1] - levels[0]) / (levels.length - 1);
    DoubleUnaryOperator density =
        level ->
            (cdf.applyAsDouble(level + spacing / 2) - cdf.applyAsDouble(level - spacing / 2))
                / spacing;
    return new PointLaw(
        Arrays.stream(levels).map(cdf).toArray(),
        Arrays.stream(levels).map(density).toArray(),
        mean,
        variance,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        new double[0],
        new double[0]);
  }
}
