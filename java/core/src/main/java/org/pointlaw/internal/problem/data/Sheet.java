package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The rows of a table that are not blank, titles and headings included. They may differ in length.
 *
 * @param rows NaN where a cell is not a finite number. The NaN of a text holds its place in {@code
 *     texts}, so a label takes no more room than a number, and equal cells have equal bits
 * @param rowNumbers the rows' numbers in the file
 * @param bareIntegers by row, how many numbers are written as {@code 3}
 * @param hasPointedIntegers whether any is written as {@code 3.0}
 */
record Sheet(
    Source source,
    double[][] rows,
    long[] rowNumbers,
    List<String> texts,
    int[] bareIntegers,
    boolean hasPointedIntegers) {
  private static final long TEXT_BITS = 0x7ffc_0000_0000_0000L;

  enum Source {
    TEXT,
    WORKBOOK,
    ARRAY
  }

  /** Gives a cell's number, or NaN. */
  interface Parser {
    double parse(String text, long row, int column);
  }

  /** A sheet of numbers alone. */
  static Sheet of(double[][] rows) {
    long[] numbers = LongStream.rangeClosed(1, rows.length).toArray();
    return new Sheet(Source.ARRAY, rows, numbers, List.of(), new int[rows.length], false);
  }

  static boolean isRemark(String start) {
    return start.startsWith("#") && !start.matches("(?i)#(N/A|NAME|NUM|NULL|REF|DIV|VALUE|#+$).*");
  }

  int height() {
    return rows.length;
  }

  int length(int row) {
    return rows[row].length;
  }

  double value(int row, int column) {
    return column < rows[row].length ? rows[row][column] : Double.NaN;
  }

  boolean isNumber(int row, int column) {
    return Double.isFinite(value(row, column));
  }

  String text(int row, int column) {
    return textOf(value(row, column));
  }

  /** Empty for a number. */
  String textOf(double cell) {
    long place = Double.doubleToRawLongBits(cell) ^ TEXT_BITS;
    return place >= 0 && place < texts.size() ? texts.get((int) place) : "";
  }

  boolean isEmpty(int row, int column) {
    return !isNumber(row, column) && text(row, column).isEmpty();
  }

  long numbersIn(int row) {
    return Arrays.stream(rows[row]).filter(Double::isFinite).count();
  }

  /** Puts an empty cell before a row's first. */
  void indent(int row) {
    double[] cells = new double[length(row) + 1];
    cells[0] = Double.NaN;
    System.arraycopy(rows[row], 0, cells, 1, length(row));
    rows[row] = cells;
  }

  /** Collects rows of text. */
  static final class Builder {
    /** About the size of a short text in the map, in numbers. */
    private static final int TEXT_COST = 16;

    private final Source source;
    private final List<double[]> rows = new ArrayList<>();
    private final LongStream.Builder rowNumbers = LongStream.builder();
    private final IntStream.Builder bareIntegers = IntStream.builder();
    private final List<String> texts = new ArrayList<>();
    private final Map<String, Integer> places = new HashMap<>();
    private double cost;
    private boolean hasNumbers;
    private boolean hasPointedIntegers;

    Builder(Source source) {
      this.source = source;
    }

    /** Adds a row. A remark is kept, as text, only if it may be a heading. */
    void add(long rowNumber, List<String> row, Parser parser) throws IOException {
      boolean remark = isRemark(row.get(0));
      if (remark && hasNumbers) {
        return;
      }
      cost += row.size();
      Curves.requireRoom(cost, rows.size());
      double[] values = new double[row.size()];
      int bare = 0;
      for (int column = 0; column < values.length; column++) {
        String text = row.get(column);
        double value = remark ? Double.NaN : parser.parse(text, rowNumber, column);
        values[column] = Double.isNaN(value) ? cellOf(text) : value;
        hasNumbers |= !Double.isNaN(value);
        if (value == Math.rint(value)) {
          boolean pointed = text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
          hasPointedIntegers |= pointed;
          bare += pointed ? 0 : 1;
        }
      }
      rows.add(values);
      rowNumbers.add(rowNumber);
      bareIntegers.add(bare);
    }

    private double cellOf(String text) {
      if (text.isEmpty()) {
        return Double.NaN;
      }
      Integer place = places.putIfAbsent(text, texts.size());
      if (place == null) {
        place = texts.size();
        texts.add(text);
        cost += TEXT_COST + text.length() / 4.0;
      }
      return Double.longBitsToDouble(TEXT_BITS | place);
    }

    Sheet build() {
      return new Sheet(
          source,
          rows.toArray(double[][]::new),
          rowNumbers.build().toArray(),
          texts,
          bareIntegers.build().toArray(),
          hasPointedIntegers);
    }
  }
}
