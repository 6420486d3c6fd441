package org.pointlaw.internal.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pointlaw.internal.data.Request.Layout;

/**
 * The part of a sheet that holds data, seen as series of points, whichever way they lie.
 *
 * @param top the first row of data
 * @param left the first column of data
 * @param ruler the row whose length every row should have
 */
record Block(Sheet sheet, Layout layout, int top, int left, int ruler) {
  private boolean inColumns() {
    return layout == Layout.COLUMNS;
  }

  int series() {
    return inColumns() ? width() : height();
  }

  int points() {
    return inColumns() ? height() : width();
  }

  private int width() {
    return Math.max(0, sheet.rows()[ruler].length - left);
  }

  private int height() {
    return sheet.rows().length - top;
  }

  private int row(int series, int point) {
    return top + (inColumns() ? point : series);
  }

  private int column(int series, int point) {
    return left + (inColumns() ? series : point);
  }

  /** NaN wherever a cell is not a number. */
  double[] valuesOf(int series) {
    double[] values = new double[points()];
    Arrays.setAll(values, point -> sheet.value(row(series, point), column(series, point)));
    return values;
  }

  /** The texts above a column, from the ruler down, or to the left of a row. */
  List<String> labels(int series) {
    List<String> labels = new ArrayList<>();
    for (int i = inColumns() ? ruler : 0; i < (inColumns() ? top : left); i++) {
      labels.add(inColumns() ? sheet.text(i, left + series) : sheet.text(top + series, i));
    }
    labels.removeIf(String::isEmpty);
    return labels;
  }

  List<String> names() {
    return IntStream.range(0, series())
        .mapToObj(this::labels)
        .flatMap(labels -> labels.stream().limit(1))
        .toList();
  }

  /** The series with a name. An exact match hides looser ones. */
  int[] named(String name) {
    int[] exact = labelled(label -> Names.matchExactly(label, name));
    return exact.length > 0 ? exact : labelled(label -> Names.match(label, name));
  }

  private int[] labelled(Predicate<String> condition) {
    return IntStream.range(0, series())
        .filter(series -> labels(series).stream().anyMatch(condition))
        .toArray();
  }

  /** Whether a series is a summary of the others, or holds only remarks. */
  boolean isAside(int series) {
    if (labels(series).stream().anyMatch(Names::isStatistic)) {
      return true;
    }
    boolean hasWords = false;
    for (int point = 0; point < points(); point++) {
      int row = row(series, point);
      int column = column(series, point);
      if (sheet.isNumber(row, column) || Names.marksAGap(sheet.text(row, column))) {
        return false;
      }
      hasWords |= sheet.text(row, column).chars().anyMatch(Character::isLetter);
    }
    return hasWords && inColumns();
  }

  /** Whether a series rises or falls throughout. */
  boolean isMonotone(int series) {
    double[] v = Arrays.stream(valuesOf(series)).filter(Double::isFinite).toArray();
    return IntStream.range(1, v.length).allMatch(i -> v[i] >= v[i - 1])
        || IntStream.range(1, v.length).allMatch(i -> v[i] <= v[i - 1]);
  }

  /** Whether a series only counts the points, from 0 or 1, as an index does. */
  boolean counts(int series) {
    double[] values = valuesOf(series);
    return values.length > 1
        && (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
  }

  String noun() {
    return inColumns() ? "column" : "row";
  }

  /** As in {@code column 3 ('depth')}. */
  String describe(int series) {
    long number = inColumns() ? left + series + 1 : sheet.rowNumbers()[top + series];
    return noun() + " " + number + label(series);
  }

  String place(int series, int point) {
    int row = row(series, point);
    return "row "
        + sheet.rowNumbers()[row]
        + (inColumns() ? "" : label(series))
        + ", column "
        + (column(series, point) + 1)
        + (inColumns() ? label(series) : "");
  }

  private String label(int series) {
    List<String> labels = labels(series);
    return labels.isEmpty() ? "" : " (" + Names.quoted(labels.get(0)) + ")";
  }

  /** Refuses a row that is too long, since its cells may have slipped. */
  void requireNoOverhang() throws IOException {
    for (int row = top; row < sheet.rows().length; row++) {
      if (sheet.rows()[row].length > left + width()) {
        throw new IOException(
            ragged(row) + ", so column " + (left + width() + 1) + " belongs to nothing");
      }
    }
  }

  private String ragged(int row) {
    return "row %s has %s cells, but row %s has %s"
        .formatted(
            sheet.rowNumbers()[row],
            sheet.rows()[row].length,
            sheet.rowNumbers()[ruler],
            sheet.rows()[ruler].length);
  }

  /** A series that must have no gap. */
  double[] numbers(int series) throws IOException {
    double[] values = new double[points()];
    for (int point = 0; point < values.length; point++) {
      values[point] = number(series, point);
    }
    return values;
  }

  /** Such series, by point and series. It uses up the sheet, so as not to hold two copies. */
  double[][] drain(int[] series) throws IOException {
    double[][] values = new double[points()][];
    if (inColumns()) {
      for (int point = 0; point < values.length; point++) {
        values[point] = new double[series.length];
        for (int i = 0; i < series.length; i++) {
          values[point][i] = number(series[i], point);
        }
        sheet.rows()[top + point] = top + point == ruler ? sheet.rows()[ruler] : new double[0];
      }
      return values;
    }
    Arrays.setAll(values, point -> new double[series.length]);
    for (int i = 0; i < series.length; i++) {
      for (int point = 0; point < values.length; point++) {
        values[point][i] = number(series[i], point);
      }
    }
    return values;
  }

  private double number(int series, int point) throws IOException {
    int row = row(series, point);
    int column = column(series, point);
    double value = sheet.value(row, column);
    if (Double.isFinite(value)) {
      return value;
    }
    String text = sheet.text(row, column);
    String fault =
        column >= sheet.rows()[row].length
            ? " is missing: " + ragged(row)
            : text.isEmpty()
                ? " has no finite number; gaps are not filled in"
                : " is " + Names.quoted(text) + ", which is not a finite number";
    throw new IOException(place(series, point) + fault);
  }
}
