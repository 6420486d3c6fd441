package org.pointlaw.internal.problem.data;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.IOException;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file, as people and programs write them.
 *
 * <p>A lone point or comma is read as the decimal mark, and {@link #check} then refuses a file in
 * which that may be wrong.
 */
final class Numerals implements Sheet.Parser {
  private static final int LONGEST = 400;

  /** Fortran writes D or Q for E, and no letter at all before an exponent of three digits. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?<sign>[-+]?+)(?<digits>[0-9.,' ]++)"
              + "(?:[eEdDqQ](?<exponent>[-+]?+[0-9]++)|(?<bare>[-+][0-9]{3}))?+");

  private static final Pattern GROUPED =
      Pattern.compile("[1-9][0-9]{0,2}+([.,' ])[0-9]{3}(?:\\1[0-9]{3})*+");

  /** A cell, kept for a message. */
  private record Cell(String text, long row, int column) {
    @Override
    public String toString() {
      return Names.quoted(text) + " in row " + row + ", column " + (column + 1);
    }
  }

  /** The first cells that use a mark, and that use it where it can't separate thousands. */
  private static final class Uses {
    @Nullable Cell first;
    @Nullable Cell certain;
  }

  private final @Nullable Character decimal;
  private final Uses points = new Uses();
  private final Uses commas = new Uses();

  Numerals(@Nullable Character decimal) {
    this.decimal = decimal;
  }

  /** The value of a stripped cell, or NaN if it is no finite number. */
  @Override
  public double parse(String text, long row, int column) {
    boolean pointIsSettled = decimal == null ? points.certain != null : decimal == '.';
    double value;
    try {
      value =
          pointIsSettled && isPlain(text)
              ? JavaDoubleParser.parseDouble(text)
              : parseAnyForm(new Cell(text, row, column));
    } catch (NumberFormatException e) {
      value = parseAnyForm(new Cell(text, row, column));
    }
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private double parseAnyForm(Cell cell) {
    Matcher number = NUMBER.matcher(withPlainSigns(cell.text));
    if (cell.text.length() > LONGEST || !number.matches()) {
      return Double.NaN;
    }
    String digits = number.group("digits");
    int mark = decimalMark(digits);
    String whole = mark < 0 ? digits : digits.substring(0, mark);
    String fraction = mark < 0 ? "" : digits.substring(mark + 1);
    String bare = number.group("bare");
    String exponent = bare != null ? bare : number.group("exponent");
    boolean grouped = !isDigits(whole);
    if (!isDigits(fraction)
        || (whole.isEmpty() && fraction.isEmpty())
        || (bare != null && mark < 0)
        || (grouped && !isGrouped(whole, mark < 0 ? 0 : digits.charAt(mark)))) {
      return Double.NaN;
    }
    if (mark >= 0) {
      boolean certain = exponent != null || !GROUPED.matcher(digits).matches();
      note(digits.charAt(mark) == '.' ? points : commas, cell, certain);
    } else if (whole.contains(".") || whole.contains(",")) {
      note(whole.contains(".") ? commas : points, cell, true);
    }
    return JavaDoubleParser.parseDouble(
        number.group("sign")
            + (grouped ? whole.replaceAll("[^0-9]", "") : whole)
            + "."
            + fraction
            + (exponent == null ? "" : "e" + exponent));
  }

  /** East Asian keyboards type digits of full width. */
  private static String withPlainSigns(String text) {
    boolean wide = !text.isEmpty() && text.charAt(text.length() - 1) >= '\uff10';
    return (wide ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text)
        .replace('\u2212', '-')
        .replace('\u00a0', ' ')
        .replace('\u202f', ' ')
        .replace('\u2019', '\'');
  }

  /** Its index, or -1. A mark that occurs twice can only separate thousands. */
  private int decimalMark(String digits) {
    if (decimal != null) {
      return digits.lastIndexOf(decimal);
    }
    int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    return last >= 0 && digits.indexOf(digits.charAt(last)) == last ? last : -1;
  }

  private static boolean isGrouped(String whole, char mark) {
    return whole.indexOf(mark) < 0 && GROUPED.matcher(whole).matches();
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private static void note(Uses uses, Cell cell, boolean certain) {
    if (uses.first == null) {
      uses.first = cell;
    }
    if (certain && uses.certain == null) {
      uses.certain = cell;
    }
  }

  /**
   * Refuses a file whose decimal mark is in doubt.
   *
   * @param semicolons whether they separate the cells, as they do where the mark is a comma
   */
  void check(boolean semicolons) throws IOException {
    if (decimal != null) {
      return;
    }
    String remedy = "; say which is the decimal mark, with decimal = \".\" or decimal = \",\"";
    if (points.first != null && commas.first != null) {
      throw new IOException(
          "its numbers mix points and commas: " + points.first + ", and " + commas.first + remedy);
    }
    Uses unexpected = semicolons ? points : commas;
    if (unexpected.first != null && unexpected.certain == null) {
      throw new IOException(
          unexpected.first + " may have a decimal mark or a thousands separator" + remedy);
    }
  }
}
