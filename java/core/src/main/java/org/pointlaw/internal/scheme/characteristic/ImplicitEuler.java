package org.pointlaw.internal.scheme.characteristic;

import java.util.function.DoubleUnaryOperator;

/** Steps of a stiff source, and of one that holds u at a jump, such as {@code -sign(u)}. */
final class ImplicitEuler {
  private static final int MOST_ITERATIONS = 100;

  /** Secants go round in circles at a jump, so bisection takes over. */
  private static final int MOST_SECANTS = 12;

  private ImplicitEuler() {}

  /**
   * The v with {@code v = u + h source(v)}, by secants kept in a bracket. NaN unless the source
   * opposes the change that it makes, since only then is the step stable and its root unique.
   */
  static double step(double u, double h, DoubleUnaryOperator source) {
    double push = h * source.applyAsDouble(u);
    double near = u;
    double far = u + push;
    if (far == near) {
      return u;
    }
    if (!((push - h * source.applyAsDouble(far)) * push >= 0)) {
      return Double.NaN;
    }
    double previous = u;
    double previousExcess = -push;
    double v = u + push * 0x1p-16;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double excess = v - u - h * source.applyAsDouble(v);
      if (excess == 0 || Double.isNaN(excess)) {
        return v + excess;
      }
      if (excess * push > 0) {
        far = v;
      } else {
        near = v;
      }
      double secant = v - excess * (v - previous) / (excess - previousExcess);
      previous = v;
      previousExcess = excess;
      v =
          iteration < MOST_SECANTS && (secant - near) * (secant - far) <= 0
              ? secant
              : (near + far) / 2;
      if (Math.abs(v - previous) <= 1e-14 * (Math.abs(v) + Math.abs(u))) {
        break;
      }
    }
    return v;
  }
}
