package org.pointlaw.internal.expression;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The functions behind {@link Op} that {@link Math} lacks. Generated code calls them by name. */
public final class Functions {
  private static final double SQRT_2 = Math.sqrt(2);

  private Functions() {}

  public static double less(double a, double b) {
    return a < b ? 1 : 0;
  }

  public static double lessOrEqual(double a, double b) {
    return a <= b ? 1 : 0;
  }

  public static double equal(double a, double b) {
    return a == b ? 1 : 0;
  }

  public static double select(double condition, double then, double otherwise) {
    return condition != 0 ? then : otherwise;
  }

  public static double multiplyAdd(double a, double b, double c) {
    return a * b + c;
  }

  /** The least in size, or 0 if a and b differ in sign. If they agree, c must too. */
  public static double minmod(double a, double b, double c) {
    if (a > 0 && b > 0) {
      return Math.min(Math.min(a, b), c);
    }
    return a < 0 && b < 0 ? Math.max(Math.max(a, b), c) : 0;
  }

  public static double negativePart(double a) {
    return Math.min(a, 0);
  }

  /** Through exp where that loses nothing, since Math.tanh is a native call on Java 17. */
  public static double tanh(double x) {
    double size = Math.abs(x);
    return size > 0.5 ? Math.copySign(1 - 2 / (Math.exp(2 * size) + 1), x) : Math.tanh(x);
  }

  public static double erf(double x) {
    return Erf.value(x);
  }

  public static double erfc(double x) {
    return Erfc.value(x);
  }

  /** The CDF of the standard normal law. */
  public static double normalCdf(double z) {
    return 0.5 * Erfc.value(-z / SQRT_2);
  }

  /** The inverse of {@link #normalCdf}. */
  public static double normalQuantile(double p) {
    return -SQRT_2 * InverseErfc.value(2 * p);
  }

  /** The CDF of the gamma law with unit scale, for any x. */
  public static double gammaCdf(double shape, double x) {
    if (x <= 0) {
      return 0;
    }
    return x == Double.POSITIVE_INFINITY ? 1 : RegularizedGamma.P.value(shape, x);
  }

  /** The inverse of {@link #gammaCdf}. The upper half is solved in the tail, where it is exact. */
  public static double gammaQuantile(double shape, double p) {
    DoubleUnaryOperator excess =
        p <= 0.5
            ? x -> RegularizedGamma.P.value(shape, x) - p
            : x -> (1 - p) - RegularizedGamma.Q.value(shape, x);
    double beyondEveryDraw = shape + 10 * Math.sqrt(shape) + 50;
    return root(excess, x -> RegularizedGamma.P.derivative(shape, x), shape, beyondEveryDraw);
  }

  /** The CDF of the beta law on [0, 1], for any x. */
  public static double betaCdf(double alpha, double beta, double x) {
    if (x <= 0) {
      return 0;
    }
    return x >= 1 ? 1 : RegularizedBeta.value(x, alpha, beta);
  }

  /** The inverse of {@link #betaCdf}. */
  public static double betaQuantile(double alpha, double beta, double p) {
    return p <= 0.5 ? lowerBetaQuantile(alpha, beta, p) : 1 - lowerBetaQuantile(beta, alpha, 1 - p);
  }

  private static double lowerBetaQuantile(double alpha, double beta, double p) {
    return root(
        x -> RegularizedBeta.value(x, alpha, beta) - p,
        x -> RegularizedBeta.derivative(x, alpha, beta),
        alpha / (alpha + beta),
        1);
  }

  /** The root in (0, top) of an increasing function: Newton's method in log x, with bisection. */
  private static double root(
      DoubleUnaryOperator function, DoubleUnaryOperator slope, double guess, double top) {
    double low = Double.MIN_NORMAL;
    double high = top;
    double x = guess;
    for (int step = 0; step < 200; step++) {
      double excess = function.applyAsDouble(x);
      if (Double.isNaN(excess)) {
        return Double.NaN;
      }
      if (excess > 0) {
        high = x;
      } else {
        low = x;
      }
      double rate = slope.applyAsDouble(x) * x;
      double next = x * Math.exp(-excess / rate);
      if (Double.isFinite(rate) && Math.abs(next - x) <= 1e-14 * x) {
        return next;
      }
      boolean newtonHelps = next > low && next < high && step < 100;
      x = newtonHelps ? next : Math.sqrt(low) * Math.sqrt(high);
    }
    return x;
  }
}
