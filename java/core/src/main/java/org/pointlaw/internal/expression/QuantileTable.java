package org.pointlaw.internal.expression;

import java.util.Arrays;

/**
 * A law at each position, as its quantiles at shared probabilities.
 *
 * <p>Quantiles are linear between probabilities and between positions, which moves atoms and the
 * edges of the support without smearing them. Beyond the first and last position the law stays as
 * it is there. Immutable: the arrays are not copied, and nobody may change them.
 */
public final class QuantileTable {
  private final double[] positions;
  private final double[] probabilities;
  private final double[][] quantiles;

  /**
   * Wraps the arrays.
   *
   * @param positions at least two, increasing
   * @param probabilities increasing, from 0 to 1
   * @param quantiles by position and probability; each row is non-decreasing
   */
  public QuantileTable(double[] positions, double[] probabilities, double[][] quantiles) {
    this.positions = positions;
    this.probabilities = probabilities;
    this.quantiles = quantiles;
  }

  public double[] positions() {
    return positions;
  }

  public double[] probabilities() {
    return probabilities;
  }

  public double[][] quantiles() {
    return quantiles;
  }

  /** The quantile for any probability. */
  public double quantile(double position, double probability) {
    int row = interval(positions, position);
    double weight = fraction(positions, row, position);
    int column = interval(probabilities, probability);
    double low = entry(row, weight, column);
    return low
        + fraction(probabilities, column, probability) * (entry(row, weight, column + 1) - low);
  }

  /** The quantiles at all of {@link #probabilities}. */
  public double[] quantilesAt(double position) {
    int row = interval(positions, position);
    double weight = fraction(positions, row, position);
    double[] values = new double[probabilities.length];
    for (int column = 0; column < values.length; column++) {
      values[column] = entry(row, weight, column);
    }
    return values;
  }

  /** The probability of a value at or below the level. */
  public double cdf(double position, double level) {
    int row = interval(positions, position);
    double weight = fraction(positions, row, position);
    int low = 0;
    int high = probabilities.length - 1;
    if (level >= entry(row, weight, high)) {
      return 1;
    }
    if (level < entry(row, weight, low)) {
      return 0;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (entry(row, weight, middle) <= level) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double below = entry(row, weight, low);
    double share = (level - below) / (entry(row, weight, high) - below);
    return probabilities[low] + share * (probabilities[high] - probabilities[low]);
  }

  private double entry(int row, double weight, int column) {
    double first = quantiles[row][column];
    return first + weight * (quantiles[row + 1][column] - first);
  }

  private static int interval(double[] knots, double value) {
    int found = Arrays.binarySearch(knots, value);
    return Math.max(0, Math.min(knots.length - 2, found >= 0 ? found : -found - 2));
  }

  private static double fraction(double[] knots, int interval, double value) {
    double share = (value - knots[interval]) / (knots[interval + 1] - knots[interval]);
    return Math.max(0, Math.min(1, share));
  }
}
