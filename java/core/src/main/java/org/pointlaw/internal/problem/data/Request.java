package org.pointlaw.internal.problem.data;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to read from a file. Null leaves a choice to the file.
 *
 * @param x the name, or the number from 1, of the column, row or variable of positions
 * @param values the same for the values
 * @param at the value or label to keep of each further dimension, or column of a long table
 */
public record Request(
    Target target,
    @Nullable String x,
    @Nullable String values,
    Map<String, String> at,
    Dialect dialect) {

  /**
   * How a table was saved.
   *
   * @param decimal the decimal mark; the other of point and comma then separates thousands
   * @param sheet the name, or the number from 1, of a workbook's sheet
   * @param header whether the first row names the columns
   * @param index whether the first column names the rows
   */
  public record Dialect(
      @Nullable Character decimal,
      @Nullable String sheet,
      @Nullable Boolean header,
      @Nullable Boolean index) {}

  /** How curves lie in a table or an array. */
  public enum Layout {
    COLUMNS,
    ROWS;

    /** The key that says whether the first series only labels the points. */
    String keyOfFirstSeries() {
      return this == COLUMNS ? "index" : "header";
    }

    /** The key that says whether the first point only labels the series. */
    String keyOfFirstPoint() {
      return this == COLUMNS ? "header" : "index";
    }
  }

  /** What the curves are for. */
  public sealed interface Target {
    /** What the values are called, if the file has several kinds. */
    String name();
  }

  /** One curve, at positions that are called {@code argument} and may be dates. */
  public record Function(String name, String argument, Clock clock) implements Target {}

  /** Values without positions, which are numbered from 1 instead. */
  public record Column(String name) implements Target {}

  /**
   * Every curve, for a domain.
   *
   * @param spacing the positions, for a file that has none
   * @param by the column of a long table, or the dimension, that tells the members apart
   * @param skip the names or numbers of those that are not members; if empty, all are
   */
  public record Members(
      String name,
      Cells domain,
      @Nullable Spacing spacing,
      @Nullable Layout layout,
      @Nullable String by,
      @Nullable List<String> skip)
      implements Target {

    List<String> skipped() {
      return skip == null ? List.of() : skip;
    }

    /** Whether summaries are looked for. */
    boolean allowsGuesses() {
      return skip == null || !skip.isEmpty();
    }
  }

  /** Equal steps from end to end or, if {@code centred}, the centres of equal cells. */
  public record Spacing(double low, double high, boolean centred) {
    double[] positions(int count) {
      double[] positions = new double[count];
      for (int i = 0; i < count; i++) {
        positions[i] = low + (high - low) * (centred ? (i + 0.5) / count : i / (count - 1.0));
      }
      return positions;
    }

    String describe() {
      return centred ? "x at the centres of equal cells" : "x in equal steps";
    }
  }

  String xName() {
    return x != null ? x : target instanceof Function function ? function.argument : "x";
  }

  String valuesName() {
    return values != null ? values : target.name();
  }

  boolean expectsPositions() {
    return target instanceof Members members ? members.spacing == null : target instanceof Function;
  }
}
