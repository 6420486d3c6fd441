package org.pointlaw.internal.problem.field;

/** A stationary correlation function. */
public interface Correlation {
  /** {@code exp(−r)}. */
  Correlation EXPONENTIAL = r -> Math.exp(-r);

  /** {@code exp(−r² / 2)}. */
  Correlation SQUARED_EXPONENTIAL = r -> Math.exp(-r * r / 2);

  /** The value at a distance of r correlation lengths. It is 1 at 0, and falls. */
  double at(double r);

  /**
   * {@code 2^(1−ν) / Γ(ν) z^ν K_ν(z)} with {@code z = √(2ν) r}.
   *
   * <p>That is the mean of {@code exp(−z² / 4s)} for s of law gamma(ν, 1). In log s the integrand
   * is smooth and vanishes at both ends, so the trapezoidal rule is exact to rounding.
   */
  static Correlation matern(double nu) {
    double step = 0.2 / Math.sqrt(Math.max(nu, 1));
    double first = -40 / nu - 9 / Math.sqrt(nu);
    int count = (int) ((Math.log(2 + 50 / nu + 9 / Math.sqrt(nu)) - first) / step);
    double[] weights = new double[count];
    double[] rates = new double[count];
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double y = first + i * step; // log(s / ν)
      weights[i] = Math.exp(nu * (y - Math.expm1(y)));
      rates[i] = Math.exp(-y) / 2;
      sum += weights[i];
    }
    double total = sum;
    return r -> {
      double mean = 0;
      for (int i = 0; i < count; i++) {
        mean += weights[i] * Math.exp(-r * r * rates[i]);
      }
      return mean / total;
    };
  }
}
