package org.pointlaw.internal.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * The rows of a table that are not blank, titles and headings included. They may differ in length.
 *
 * @param rows NaN where a cell is not a finite number
 * @param rowNumbers the rows' numbers in the file
 * @param texts what such cells hold, in the first rows and columns and for the first few others
 */
record Sheet(double[][] rows, long[] rowNumbers, Map<Cell, String> texts) {
  /** A place, counted from 0. */
  record Cell(int row, int column) implements Comparable<Cell> {
    @Override
    public int compareTo(Cell other) {
      return row != other.row ? row - other.row : column - other.column;
    }
  }

  /** A sheet of numbers alone. */
  static Sheet of(double[][] rows) {
    return new Sheet(rows, LongStream.rangeClosed(1, rows.length).toArray(), Map.of());
  }

  static boolean isRemark(String start) {
    return start.startsWith("#") && !start.matches("(?i)#(N/A|NAME|NUM|NULL|REF|DIV|VALUE|#+$).*");
  }

  double value(int row, int column) {
    return column < rows[row].length ? rows[row][column] : Double.NaN;
  }

  boolean isNumber(int row, int column) {
    return Double.isFinite(value(row, column));
  }

  String text(int row, int column) {
    return texts.getOrDefault(new Cell(row, column), "");
  }

  long numbersIn(int row) {
    return Arrays.stream(rows[row]).filter(Double::isFinite).count();
  }

  /** Collects rows of text. */
  static final class Builder {
    private static final int HEAD_ROWS = 1000;
    private static final int HEAD_COLUMNS = 2;

    /** About the size of a text in the map, in numbers. */
    private static final int TEXT_COST = 16;

    private final List<double[]> rows = new ArrayList<>();
    private final LongStream.Builder rowNumbers = LongStream.builder();
    private final Map<Cell, String> texts = new TreeMap<>();
    private long cells;
    private boolean hasNumbers;

    /** Adds a row. A remark is kept, as text, only if it may be a heading. */
    void add(long rowNumber, List<String> row, Numerals numerals) throws IOException {
      boolean remark = isRemark(row.get(0));
      if (remark && hasNumbers) {
        return;
      }
      cells += row.size();
      Curves.requireRoom((double) cells + (double) TEXT_COST * texts.size(), rows.size());
      double[] values = new double[row.size()];
      boolean isFirstText = true;
      for (int column = 0; column < values.length; column++) {
        String text = row.get(column);
        values[column] = remark ? Double.NaN : numerals.parse(text, rowNumber, column);
        if (!Double.isNaN(values[column])) {
          hasNumbers = true;
        } else if (!text.isEmpty()
            && (isFirstText || column < HEAD_COLUMNS || rows.size() < HEAD_ROWS)) {
          texts.put(new Cell(rows.size(), column), text);
          isFirstText &= column < HEAD_COLUMNS;
        }
      }
      rows.add(values);
      rowNumbers.add(rowNumber);
    }

    Sheet build() {
      return new Sheet(rows.toArray(double[][]::new), rowNumbers.build().toArray(), texts);
    }
  }
}
