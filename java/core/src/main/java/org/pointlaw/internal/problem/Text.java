package org.pointlaw.internal.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.pointlaw.internal.io.Decimals;

/** Numbers and keywords as messages show them. */
public final class Text {
  private Text() {}

  /** Up to six significant digits, without trailing zeros. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** Up to the given number of significant digits, without trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "infinity" : "-infinity";
    }
    return Decimals.rounded(value, digits);
  }

  /** A positive limit, rounded down so that the number shown is itself allowed. */
  public static String limit(double value) {
    BigDecimal withoutNoise = BigDecimal.valueOf(value).round(new MathContext(11));
    return number(withoutNoise.round(new MathContext(5, RoundingMode.DOWN)).doubleValue());
  }

  /** A probability that may be NaN, as that of a shock is. */
  public static String chance(double probability) {
    return Double.isNaN(probability) ? "unknown" : number(probability, 3);
  }

  /** A size in the unit that suits it. */
  public static String bytes(double count) {
    String[] units = {"bytes", "kB", "MB", "GB", "TB"};
    int unit = (int) Math.max(0, Math.min(units.length - 1, Math.log10(count) / 3));
    return number(count / Math.pow(1000, unit), 3) + " " + units[unit];
  }

  /** A constant as users write it: {@code MONTE_CARLO} is {@code monte-carlo}. */
  public static String keyword(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
