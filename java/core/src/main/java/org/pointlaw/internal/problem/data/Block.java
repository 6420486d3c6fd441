package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pointlaw.internal.problem.data.Request.Layout;

/**
 * The part of a sheet that holds data, seen as series of points, whichever way they lie.
 *
 * @param top the first row of data
 * @param left the first column of data
 * @param ruler the row whose length every row should have
 * @param lines the row, or in {@code ROWS} the column, of each point
 * @param isGuess whether numbers were taken for its labels
 * @param warnings the guesses that were made in finding it
 */
record Block(
    Sheet sheet,
    Layout layout,
    int top,
    int left,
    int ruler,
    int[] lines,
    boolean isGuess,
    List<String> warnings) {

  /** Everything below and to the right of a cell. */
  static Block of(Sheet sheet, Layout layout, int top, int left, int ruler) {
    IntStream lines =
        layout == Layout.COLUMNS
            ? IntStream.range(top, sheet.height())
            : IntStream.range(left, sheet.length(ruler));
    return new Block(sheet, layout, top, left, ruler, lines.toArray(), false, List.of());
  }

  /** The same without its first point, which labels the series. */
  Block labelledByFirstPoint() {
    return inColumns()
        ? of(sheet, layout, top + 1, left, top)
        : of(sheet, layout, top, left + 1, ruler);
  }

  Block keeping(IntStream points) {
    int[] kept = points.map(point -> lines[point]).toArray();
    return new Block(sheet, layout, top, left, ruler, kept, isGuess, warnings);
  }

  Block warning(String warning) {
    List<String> all = new ArrayList<>(warnings);
    all.add(warning);
    return new Block(sheet, layout, top, left, ruler, lines, isGuess, all);
  }

  Block asGuess() {
    return new Block(sheet, layout, top, left, ruler, lines, true, warnings);
  }

  boolean inColumns() {
    return layout == Layout.COLUMNS;
  }

  int points() {
    return lines.length;
  }

  /** How many series there are, blank ones included. */
  int size() {
    return inColumns() ? width() : sheet.height() - top;
  }

  private int width() {
    return Math.max(0, sheet.length(ruler) - left);
  }

  /** All but those that have neither a label nor a cell, as a margin has. */
  List<Series> series() {
    return IntStream.range(0, size())
        .mapToObj(number -> new Series(this, number))
        .filter(series -> !series.isBlank())
        .toList();
  }

  int row(int series, int point) {
    return inColumns() ? lines[point] : top + series;
  }

  int column(int series, int point) {
    return inColumns() ? left + series : lines[point];
  }

  /** The cells above a column, from the ruler down, or to the left of a row. */
  double[] labelCells(int series) {
    return inColumns()
        ? IntStream.range(ruler, top).mapToDouble(row -> sheet.value(row, left + series)).toArray()
        : IntStream.range(0, left).mapToDouble(at -> sheet.value(top + series, at)).toArray();
  }

  boolean hasLabels() {
    return IntStream.range(0, size()).anyMatch(n -> new Series(this, n).isLabelled());
  }

  List<String> names() {
    List<Series> named = series().stream().filter(one -> !one.name().isEmpty()).toList();
    boolean repeat = named.stream().map(Series::name).distinct().count() < named.size();
    return named.stream().map(repeat ? Series::fullName : Series::name).toList();
  }

  /** The series with a name. An exact match hides looser ones. */
  List<Series> named(String name) {
    List<Series> exact = labelled(label -> Names.matchExactly(label, name));
    return exact.isEmpty() ? labelled(label -> Names.match(label, name)) : exact;
  }

  private List<Series> labelled(Predicate<String> condition) {
    return series().stream()
        .filter(
            series ->
                series.labels().stream().anyMatch(condition) || condition.test(series.fullName()))
        .toList();
  }

  /** The one series with a name, or else with a number from 1. */
  Series find(String name) throws IOException {
    List<Series> named = named(name);
    if (named.size() > 1) {
      throw new IOException(
          "%s and %s have the same name; choose by number. Its names are %s"
              .formatted(named.get(0), named.get(1), Names.listed(names())));
    }
    if (named.size() == 1) {
      return named.get(0);
    }
    if (name.matches("[1-9][0-9]{0,8}") && Integer.parseInt(name) <= size()) {
      return new Series(this, Integer.parseInt(name) - 1);
    }
    throw new IOException(
        "no %s is named %s; its names are %s"
            .formatted(noun(), Names.quoted(name), Names.listed(names())));
  }

  String noun() {
    return inColumns() ? "column" : "row";
  }

  /** As in {@code row 7}. */
  String describePoint(int point) {
    return inColumns() ? "row " + sheet.rowNumbers()[lines[point]] : "column " + (lines[point] + 1);
  }

  /** Refuses a row that is too long, since its cells may have slipped. */
  void requireNoOverhang() throws IOException {
    for (int row = top; row < sheet.height(); row++) {
      if (sheet.length(row) > left + width()) {
        throw new IOException(
            ragged(row) + ", so column " + (left + width() + 1) + " belongs to nothing");
      }
    }
  }

  private String ragged(int row) {
    return "row %s has %s cells, but row %s has %s"
        .formatted(
            sheet.rowNumbers()[row],
            sheet.length(row),
            sheet.rowNumbers()[ruler],
            sheet.length(ruler));
  }

  /**
   * Series that must have no gap, by point and series. It uses up the sheet, so as not to hold two
   * copies.
   */
  double[][] drain(List<Series> series) throws IOException {
    double[][] values = new double[points()][];
    if (inColumns()) {
      for (int point = 0; point < values.length; point++) {
        values[point] = new double[series.size()];
        for (int i = 0; i < series.size(); i++) {
          values[point][i] = series.get(i).number(point);
        }
        if (lines[point] != ruler) {
          sheet.rows()[lines[point]] = new double[0];
        }
      }
      return values;
    }
    Arrays.setAll(values, point -> new double[series.size()]);
    for (int i = 0; i < series.size(); i++) {
      for (int point = 0; point < values.length; point++) {
        values[point][i] = series.get(i).number(point);
      }
    }
    return values;
  }
}
