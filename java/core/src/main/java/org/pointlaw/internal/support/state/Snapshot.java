package org.pointlaw.internal.support.state;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.pointlaw.InvalidInputException;

/**
 * Part of a run's work: text, and a table with an array of numbers in each cell. It is a view of
 * the work or of a file, not a copy, so it holds only until the work goes on or the file is closed.
 * Asking for what it lacks throws an {@link InvalidInputException} with the reason.
 */
public record Snapshot(Map<String, String> attributes, int rows, Map<String, Column> columns) {

  /** For each row, {@code width} numbers. Any thread may ask for any row. */
  public record Column(int width, IntFunction<double[]> row) {
    /** A double holds a count exactly. */
    public static Column ofCounts(int width, IntFunction<long[]> row) {
      return new Column(width, n -> Arrays.stream(row.apply(n)).asDoubleStream().toArray());
    }

    public long[] counts(int index) {
      double[] values = row.apply(index);
      long[] counts = new long[values.length];
      for (int i = 0; i < counts.length; i++) {
        counts[i] = (long) values[i];
      }
      return counts;
    }
  }

  /** The same, with more attributes. */
  public Snapshot with(Map<String, String> more) {
    Map<String, String> all = new LinkedHashMap<>(attributes);
    all.putAll(more);
    return new Snapshot(all, rows, columns);
  }

  public String text(String name) {
    String text = attributes.get(name);
    if (text == null) {
      throw malformed("it has no attribute " + name);
    }
    return text;
  }

  public long count(String name) {
    if (!text(name).matches("[0-9]{1,18}")) {
      throw malformed("its attribute " + name + " is not a count");
    }
    return Long.parseLong(text(name));
  }

  public double number(String name) {
    if (!text(name).matches("-?[0-9]+(\\.[0-9]+)?(e-?[0-9]+)?")) {
      throw malformed("its attribute " + name + " is not a number");
    }
    return Double.parseDouble(text(name));
  }

  public Column column(String name) {
    Column column = columns.get(name);
    if (column == null) {
      throw malformed("it has no variable " + name);
    }
    return column;
  }

  public Column column(String name, int width) {
    if (column(name).width() != width) {
      throw malformed("its variable " + name + " does not have " + width + " values a row");
    }
    return column(name);
  }

  public void requireRows(long expected) {
    if (rows != expected) {
      throw malformed("it has " + rows + " rows, where this run has " + expected);
    }
  }

  public static InvalidInputException malformed(String fault) {
    return new InvalidInputException("its layout is not this run's: " + fault);
  }
}
