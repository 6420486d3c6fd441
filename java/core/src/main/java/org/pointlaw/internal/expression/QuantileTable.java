package org.pointlaw.internal.expression;

import java.util.Arrays;

/**
 * A law at each position, as its quantiles at some probabilities. Those are much the same in every
 * row, but may be moved to the ends of an atom or a gap.
 *
 * <p>Quantiles are linear between probabilities and between positions, which moves atoms and the
 * edges of the support without smearing them. Beyond the first and last position the law stays as
 * it is there. Immutable: the arrays are not copied, and nobody may change them.
 */
public final class QuantileTable {
  private final Knots positions;
  private final double[][] probabilities;
  private final double[][] quantiles;

  /**
   * Wraps the arrays, which are by position and column. No row decreases.
   *
   * @param positions at least two, increasing
   * @param probabilities each row runs from 0 to 1
   */
  public QuantileTable(double[] positions, double[][] probabilities, double[][] quantiles) {
    this.positions = new Knots(positions);
    this.probabilities = probabilities;
    this.quantiles = quantiles;
  }

  public Knots positions() {
    return positions;
  }

  public double[][] probabilities() {
    return probabilities;
  }

  public double[][] quantiles() {
    return quantiles;
  }

  /** The quantile for any probability. */
  public double quantile(double position, double probability) {
    return read(probabilities, quantiles, position, Math.nextDown(probability));
  }

  /** The probability of a value at or below the level. */
  public double cdf(double position, double level) {
    return read(quantiles, probabilities, position, level);
  }

  /** One of the two arrays at a position. */
  public double[] rowAt(double[][] array, double position) {
    int row = positions.interval(position);
    double weight = positions.fraction(row, position);
    double[] values = new double[array[0].length];
    Arrays.setAll(values, column -> entry(array, row, weight, column));
    return values;
  }

  /** Finds a key in one array, past any ties, and reads the other there. */
  private double read(double[][] keys, double[][] values, double position, double key) {
    int row = positions.interval(position);
    double weight = positions.fraction(row, position);
    int low = 0;
    int high = keys[0].length - 1;
    if (key >= entry(keys, row, weight, high)) {
      return entry(values, row, weight, high);
    }
    if (key < entry(keys, row, weight, low)) {
      return entry(values, row, weight, low);
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (entry(keys, row, weight, middle) <= key) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double below = entry(keys, row, weight, low);
    double share = (key - below) / (entry(keys, row, weight, high) - below);
    double first = entry(values, row, weight, low);
    return first + share * (entry(values, row, weight, high) - first);
  }

  private static double entry(double[][] array, int row, double weight, int column) {
    double first = array[row][column];
    return weight == 1 ? array[row + 1][column] : first + weight * (array[row + 1][column] - first);
  }
}
