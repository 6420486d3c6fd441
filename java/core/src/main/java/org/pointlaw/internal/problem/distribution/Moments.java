package org.pointlaw.internal.problem.distribution;

/** A law's mean and its second, third and fourth central moments. */
public record Moments(double mean, double variance, double third, double fourth) {
  /** The moments of a value that is certain. */
  public static Moments certain(double value) {
    return new Moments(value, 0, 0, 0);
  }

  static Moments standardised(double mean, double variance, double skewness, double kurtosis) {
    return new Moments(
        mean, variance, skewness * variance * Math.sqrt(variance), kurtosis * variance * variance);
  }

  /** From the first four moments about {@code origin}, which should lie near the mean. */
  public static Moments about(double origin, double m1, double m2, double m3, double m4) {
    double square = m1 * m1;
    return new Moments(
        origin + m1,
        m2 - square,
        m3 - 3 * m1 * m2 + 2 * m1 * square,
        m4 - 4 * m1 * m3 + 6 * square * m2 - 3 * square * square);
  }

  /** The moments of weighted points. The weights need not sum to 1. */
  public static Moments weighted(double[] values, double[] weights) {
    double total = 0;
    double shift = 0;
    double origin = values[values.length / 2];
    for (int i = 0; i < values.length; i++) {
      total += weights[i];
      shift += weights[i] * (values[i] - origin);
    }
    origin += shift / total;
    double[] sums = new double[4];
    for (int i = 0; i < values.length; i++) {
      double term = weights[i] / total;
      for (int power = 0; power < sums.length; power++) {
        term *= values[i] - origin;
        sums[power] += term;
      }
    }
    return about(origin, sums[0], sums[1], sums[2], sums[3]);
  }

  /** The moments of {@code offset + factor * value}. */
  public Moments transformed(double offset, double factor) {
    double square = factor * factor;
    return new Moments(
        offset + factor * mean,
        square * variance,
        square * factor * third,
        square * square * fourth);
  }

  public double sd() {
    return Math.sqrt(Math.max(variance, 0));
  }

  /** NaN where the variance is 0. */
  public double skewness() {
    return variance > 0 ? third / variance / sd() : Double.NaN;
  }

  /** 3 for a normal law; NaN where the variance is 0. */
  public double kurtosis() {
    return variance > 0 ? fourth / variance / variance : Double.NaN;
  }
}
