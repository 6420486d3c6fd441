package org.pointlaw.internal.problem;

/**
 * The kernel of a density estimate. Those of order 2 have variance 1, so that a bandwidth is a
 * standard deviation, as in R and MATLAB. The others are the Gaussian times a polynomial.
 */
public enum Kernel {
  GAUSSIAN(2, 1 / (2 * Math.sqrt(Math.PI)), 1 / Math.sqrt(Math.PI)),
  EPANECHNIKOV(2, 3 / (5 * Math.sqrt(5)), 9 * Math.sqrt(5) / 35),
  TRIANGULAR(2, 2 / (3 * Math.sqrt(6)), 7 * Math.sqrt(6) / 30),
  BOX(2, 1 / (2 * Math.sqrt(3)), 1 / Math.sqrt(3)),
  GAUSSIAN4(4, 27 / (32 * Math.sqrt(Math.PI)), 7 / (16 * Math.sqrt(Math.PI))),
  GAUSSIAN6(6, 2265 / (2048 * Math.sqrt(Math.PI)), 321 / (1024 * Math.sqrt(Math.PI)));

  private final int order;
  private final double roughness;
  private final double meanDifference;

  Kernel(int order, double roughness, double meanDifference) {
    this.order = order;
    this.roughness = roughness;
    this.meanDifference = meanDifference;
  }

  /** The Gaussian kernel of the least order that can make use of so many derivatives. */
  static Kernel suiting(double smoothness) {
    return smoothness <= 2 ? GAUSSIAN : smoothness <= 4 ? GAUSSIAN4 : GAUSSIAN6;
  }

  /** Its first moment, after the 0th, that is not zero. */
  public int order() {
    return order;
  }

  /** The integral of K^2. A density estimate's variance is this times f / (N h). */
  public double roughness() {
    return roughness;
  }

  /** The integral of G (1 - G), for G' = K. Smoothing takes this times f h / N off a variance. */
  public double meanDifference() {
    return meanDifference;
  }

  /** The bias is, but for its sign, this times h^r times the rth derivative, for the order r. */
  public double biasFactor() {
    return order == 2 ? 1.0 / 2 : order == 4 ? 1.0 / 8 : 1.0 / 48;
  }

  /** The Fourier transform, the integral of K(u) cos(s u), for s of 0 or more. */
  public double transform(double s) {
    double half = s * s / 2;
    return switch (this) {
      case GAUSSIAN -> damped(1, half);
      case GAUSSIAN4 -> damped(1 + half, half);
      case GAUSSIAN6 -> damped(1 + half + half * half / 2, half);
      case BOX -> sinc(Math.sqrt(3) * s);
      case TRIANGULAR -> Math.pow(sinc(Math.sqrt(1.5) * s), 2);
      case EPANECHNIKOV -> {
        double z = Math.sqrt(5) * s;
        // The closed form cancels near 0.
        yield s < 1e-3 ? 1 - half : s > 1e9 ? 0 : 3 * (sinc(z) - Math.cos(z)) / (z * z);
      }
    };
  }

  private static double damped(double polynomial, double exponent) {
    return exponent < 45 ? polynomial * Math.exp(-exponent) : 0;
  }

  private static double sinc(double z) {
    return z == 0 ? 1 : z > 1e18 ? 0 : Math.sin(z) / z;
  }
}
