package org.pointlaw.internal.problem.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.problem.data.Request.Column;
import org.pointlaw.internal.problem.data.Request.Dialect;
import org.pointlaw.internal.problem.data.Request.Members;

/**
 * Decides whether a block's first point, though it holds numbers, only labels the series: pandas
 * numbers its columns and rows unless they are given names.
 */
record Headings(Request request) {
  /** The block without that point if it is a heading, and with a warning if that is a guess. */
  Block settled(Block block) {
    List<Series> series = block.series();
    if (block.points() < 2 || series.isEmpty()) {
      return block;
    }
    Dialect dialect = request.dialect();
    Boolean stated = block.inColumns() ? dialect.header() : dialect.index();
    boolean named = block.hasLabels();
    if (stated != null) {
      return stated && !named ? block.labelledByFirstPoint() : block;
    }
    double[] line = series.stream().mapToDouble(one -> one.cell(0)).toArray();
    // An index of several levels has an empty corner above each.
    int empty = (int) series.stream().takeWhile(one -> one.isEmpty(0)).count();
    double[] names = Arrays.copyOfRange(line, Math.max(empty, 1), line.length);
    if (!named && block.inColumns() && mixesNamesAndNumbers(series)) {
      return block.labelledByFirstPoint();
    }
    if (block.sheet().source() == Sheet.Source.ARRAY || !isNumbers(names)) {
      return block;
    }
    if (!Double.isFinite(line[0])) {
      return names.length > 0 ? underCorner(series.get(0), names, named) : block;
    }
    return named ? block : numbersAlone(series.get(0), line);
  }

  /** As in {@code ,run1,run2,0.05,0.95}. */
  private static boolean mixesNamesAndNumbers(List<Series> series) {
    Series first = series.get(0);
    String corner = first.text(0);
    return (first.isEmpty(0)
            || (first.isNumber(1)
                && (Names.isArgument(corner) || Names.isIndex(corner) || Names.isMember(corner))))
        && series.stream().skip(1).anyMatch(one -> one.isWord(0) && one.isNumber(1));
  }

  /** As in {@code ,0,1} or {@code position,2001,2002}. */
  private Block underCorner(Series first, double[] names, boolean named) {
    Block block = first.block();
    Block labelled = block.labelledByFirstPoint();
    Series below = new Series(labelled, first.index());
    String corner = first.text(0);
    if (Names.marksAGap(corner) || Dates.isDateOrDuration(corner)) {
      return block;
    }
    if (counts(names) && (names.length > 1 || (corner.isEmpty() && !named))) {
      return labelled;
    }
    boolean mayLabelPoints =
        below.hasNumbers() ? below.isWhole() || below.isMonotone() : corner.isEmpty();
    if (named || !mayLabelPoints) {
      return block;
    }
    return isWhole(names) || !below.hasNumbers() ? labelled : asHeading(block);
  }

  /** As in {@code 0,1,2}. */
  private Block numbersAlone(Series first, double[] line) {
    Block block = first.block();
    boolean counts = counts(line) && (line[0] == 0 || line.length > 2 || !block.inColumns());
    boolean standsOut = isWhole(line) && holdsEveryBareInteger(block, line.length);
    boolean isSure =
        line.length > 2
            || block.sheet().hasPointedIntegers()
            || (line.length > 1 && request.target() instanceof Members)
            || (request.target() instanceof Column && block.inColumns() && !first.isMonotone());
    if (counts && (repeatsAPosition(first) || (standsOut && isSure && !startsEqualSteps(first)))) {
      return asHeading(block);
    }
    return counts || (standsOut && rises(line) && line.length > 1 && !request.expectsPositions())
        ? block.warning(
            "%s is taken as data, but could be %s; say %3$s = true if it is, or %3$s = false"
                .formatted(block.describePoint(0), noun(block), block.layout().keyOfFirstPoint()))
        : block;
  }

  private static Block asHeading(Block block) {
    return block
        .labelledByFirstPoint()
        .asGuess()
        .warning(
            "%s is taken for %s; say %3$s = true if it is one, or %3$s = false if it is data"
                .formatted(block.describePoint(0), noun(block), block.layout().keyOfFirstPoint()));
  }

  private static String noun(Block block) {
    return block.inColumns() ? "a header" : "an index";
  }

  private static boolean holdsEveryBareInteger(Block block, int count) {
    int[] byRow = block.sheet().bareIntegers();
    return IntStream.range(block.top(), byRow.length)
        .allMatch(row -> byRow[row] == (!block.inColumns() ? 1 : row == block.top() ? count : 0));
  }

  private boolean repeatsAPosition(Series first) {
    Series below = new Series(first.block().labelledByFirstPoint(), first.index());
    return request.expectsPositions()
        && first.hasRepeats()
        && !below.hasRepeats()
        && below.isMonotone();
  }

  private boolean startsEqualSteps(Series first) {
    if (!request.expectsPositions() || first.block().points() < 3) {
      return false;
    }
    double step = first.cell(1) - first.cell(0);
    return Math.abs(first.cell(2) - first.cell(1) - step) < 0.01 * Math.abs(step);
  }

  /** Whether numbers count, or many of them rise. */
  static boolean mayBeNames(double[] line) {
    return counts(line) || (line.length > 2 && rises(line));
  }

  private static boolean rises(double[] line) {
    return IntStream.range(1, line.length).allMatch(i -> line[i] > line[i - 1]);
  }

  /** Whether numbers count from 0 or 1. */
  static boolean counts(double[] line) {
    return (line[0] == 0 || line[0] == 1)
        && IntStream.range(1, line.length).allMatch(i -> line[i] == line[0] + i);
  }

  private static boolean isWhole(double[] line) {
    return Arrays.stream(line).allMatch(value -> value == Math.rint(value));
  }

  private static boolean isNumbers(double[] line) {
    return Arrays.stream(line).allMatch(Double::isFinite);
  }
}
