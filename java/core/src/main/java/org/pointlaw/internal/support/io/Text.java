package org.pointlaw.internal.support.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers and keywords as messages show them. */
public final class Text {
  private static final int USUAL_DIGITS = 6;
  private static final int MOST_TYPED_DIGITS = 11;

  /** Any further digits of a double are mostly rounding. */
  private static final int MOST_DIGITS = 15;

  /** From here on, numbers are written with an exponent. */
  private static final double LARGE = 1e7;

  private Text() {}

  /**
   * A number that someone may have typed, such as 101327.5, in full. Any other has six significant
   * digits, or two decimals if that is more.
   */
  public static String number(double value) {
    return number(value, usualDigits(value));
  }

  /** Up to so many significant digits, without trailing zeros; but 101327 is never 101300. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "infinity" : "-infinity";
    }
    int whole = Math.abs(value) < LARGE ? digitsToShow(value, 1) : 0;
    return Decimals.rounded(value, Math.max(digits, whole));
  }

  /** The same, with more digits where a difference of {@code resolution} would not show. */
  public static String number(double value, int digits, double resolution) {
    return number(value, Math.max(digits, digitsToShow(value, resolution)));
  }

  /** A number with enough digits to measure a gap beside it, such as a cell's width or a spread. */
  public static String beside(double value, double gap) {
    return number(value, usualDigits(value), gap / 100);
  }

  /** One of some increasing times, places or levels, told from its neighbours. */
  public static String among(double value, double[] axis) {
    double gap = Double.POSITIVE_INFINITY;
    for (int i = 1; i < axis.length; i++) {
      gap = Math.min(gap, axis[i] - axis[i - 1]);
    }
    boolean roundedZero = axis.length > 1 && Math.abs(value) < 1e-9 * gap && axis[0] < -gap / 2;
    return roundedZero ? "0" : beside(value, gap);
  }

  private static int usualDigits(double value) {
    if (!Double.isFinite(value)) {
      return USUAL_DIGITS;
    }
    int typed =
        BigDecimal.valueOf(value)
            .round(new MathContext(MOST_DIGITS))
            .stripTrailingZeros()
            .precision();
    int withDecimals = digitsToShow(value, 0.01);
    if (typed <= MOST_TYPED_DIGITS) {
      return Math.max(USUAL_DIGITS, typed);
    }
    return withDecimals < MOST_DIGITS ? Math.max(USUAL_DIGITS, withDecimals) : USUAL_DIGITS;
  }

  /** The digits down to the resolution's first; none unless that is a positive number. */
  private static int digitsToShow(double value, double resolution) {
    double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(resolution));
    return resolution > 0 && digits >= 0 ? (int) Math.min(MOST_DIGITS, digits + 1) : 0;
  }

  /** A positive limit, rounded down so that the number shown is itself allowed. */
  public static String limit(double value) {
    BigDecimal withoutNoise = BigDecimal.valueOf(value).round(new MathContext(11));
    return number(withoutNoise.round(new MathContext(5, RoundingMode.DOWN)).doubleValue());
  }

  /** A probability that may be NaN, as that of a shock is. */
  public static String chance(double probability) {
    return Double.isNaN(probability) ? "unknown" : chance(probability, 3);
  }

  /** A probability to so many digits, or more where it would read as certainty and is not. */
  public static String chance(double probability, int digits) {
    return number(probability, digits, probability < 1 - 1e-9 ? 1 - probability : 0);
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
