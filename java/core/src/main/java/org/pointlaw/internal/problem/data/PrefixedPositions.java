package org.pointlaw.internal.problem.data;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pointlaw.internal.problem.data.Cells.Fit;

/** Reads positions that were made into names: R turns 0.5 into X0.5, and -1 into X.1. */
final class PrefixedPositions {
  private static final Pattern NAME =
      Pattern.compile("[Xx] ?[_=]? ?([-.]?)(\\d++(?:\\.\\d++)?+)(?:e([-+.])(\\d{1,2}))?");

  private PrefixedPositions() {}

  /** Turns the names above the first numbers into numbers, if they run across the domain. */
  static void restore(Sheet sheet, Cells domain) {
    int row =
        (int) IntStream.range(0, sheet.height()).takeWhile(r -> sheet.numbersIn(r) == 0).count()
            - 1;
    if (row < 0 || row + 1 == sheet.height() || hasOtherPositions(sheet, row)) {
      return;
    }
    int[] columns =
        IntStream.range(0, sheet.length(row))
            .filter(column -> NAME.matcher(sheet.text(row, column)).matches())
            .toArray();
    double[] x = IntStream.of(columns).mapToDouble(at -> number(sheet.text(row, at))).toArray();
    // X1, X2, X3... are R's names for columns that had none.
    if (x.length < 3
        || !Headings.mayBeNames(x)
        || (x[0] == 1 && Headings.counts(x))
        || !domain.fit(x).isAtLeast(Headings.counts(x) ? Fit.EXACT : Fit.BEYOND)) {
      return;
    }
    for (int i = 0; i < x.length; i++) {
      sheet.rows()[row][columns[i]] = x[i];
    }
    sheet.bareIntegers()[row] = (int) Arrays.stream(x).filter(v -> v == Math.rint(v)).count();
  }

  /** A bare X is R's name for an index. */
  private static boolean hasOtherPositions(Sheet sheet, int row) {
    return IntStream.range(0, sheet.length(row))
        .filter(column -> sheet.isNumber(row + 1, column))
        .anyMatch(
            column ->
                Names.isPlace(sheet.text(row, column))
                    && !(sheet.text(row, column).equals("X")
                        && countsDown(sheet, row + 1, column)));
  }

  private static boolean countsDown(Sheet sheet, int top, int column) {
    return Headings.counts(
        IntStream.range(top, sheet.height())
            .mapToDouble(row -> sheet.value(row, column))
            .toArray());
  }

  private static double number(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String sign = parts.group(1).isEmpty() ? "" : "-";
    String exponent =
        parts.group(3) == null ? "" : "e" + parts.group(3).replace('.', '-') + parts.group(4);
    return Double.parseDouble(sign + parts.group(2) + exponent);
  }
}
