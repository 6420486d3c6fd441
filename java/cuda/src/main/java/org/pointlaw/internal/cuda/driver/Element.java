package org.pointlaw.internal.cuda.driver;

import org.pointlaw.internal.problem.Settings.Precision;

/** The type of an array's elements on a device. */
public enum Element {
  INT,
  LONG,
  FLOAT,
  DOUBLE;

  /** The kernels' type {@code real}. */
  public static Element of(Precision precision) {
    return precision == Precision.SINGLE ? FLOAT : DOUBLE;
  }

  public int bytes() {
    return this == INT || this == FLOAT ? 4 : 8;
  }
}
