package org.pointlaw.internal.scheme.characteristic;

import java.util.Arrays;

/** The tableau of Dormand and Prince's embedded Runge-Kutta pair of orders 5 and 4 (1980). */
public final class DormandPrince {
  /** The last stage is at the end of the step, and so is also the first of the next. */
  public static final int STAGES = 7;

  /** When each stage is read, as a share of the step. */
  static final double[] DELAYS = {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1};

  /** By stage, the weights of the earlier stages. */
  static final double[][] WEIGHTS = {
    {},
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
  };

  /** The weights of the difference between the two orders. */
  static final double[] ERRORS = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
  };

  private DormandPrince() {}

  public static double[] delays() {
    return DELAYS.clone();
  }

  /** The rows of the weights, end to end. */
  public static double[] weights() {
    return Arrays.stream(WEIGHTS).flatMapToDouble(Arrays::stream).toArray();
  }

  public static double[] errors() {
    return ERRORS.clone();
  }
}
