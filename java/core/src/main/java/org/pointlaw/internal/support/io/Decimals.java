package org.pointlaw.internal.support.io;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers briefly, the same in every locale: 2, 0.00125, 1.5e-7. */
public final class Decimals {
  private Decimals() {}

  /** Returns text that parses back to exactly {@code value}. */
  public static String exact(double value) {
    return rounded(value, 0);
  }

  /** Returns {@code value} to so many significant digits, or to all that it needs for 0. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    return exponent >= -4 && exponent < 7
        ? decimal.toPlainString()
        : decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
