package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.problem.data.Request.Layout;

/** Finds one series of values in a sheet, or says why it can't. */
final class SheetColumn {
  private SheetColumn() {}

  static Curves find(Blocks blocks, Request request) throws IOException {
    Block down = blocks.in(Layout.COLUMNS);
    Block across = blocks.in(Layout.ROWS);
    boolean isRow =
        !blocks.isAnchored() && request.at().isEmpty() && down.points() == 1 && across.points() > 1;
    Block block = isRow ? across : down;
    if (!isRow && request.dialect().index() == null && mayHaveDecimalCommas(block)) {
      throw new IOException(
          "its rows are pairs of whole numbers; if those are decimals, say decimal = \",\", and"
              + " otherwise say index = true or index = false");
    }
    block.requireNoOverhang();
    List<String> warnings = new ArrayList<>(block.warnings());
    Series values =
        SheetFunction.values(block, new Indexes(block, request), null, request, warnings);
    if (!isRow) {
      warnOfLostValues(values, warnings);
    }
    // Columns side by side need not be equally long.
    int end = block.points();
    while (end > 0 && values.isEmpty(end - 1)) {
      end--;
    }
    Block filled = block.keeping(IntStream.range(0, end));
    return Curves.numbered(new Series(filled, values.index()).numbers(), values.toString())
        .warning(warnings);
  }

  /** With no position beside it, a faulty value can pass for a heading or a blank row. */
  private static void warnOfLostValues(Series values, List<String> warnings) {
    Block block = values.block();
    long[] rows = block.sheet().rowNumbers();
    if (block.top() > block.ruler()) {
      int above = block.top() - 1;
      String label = block.sheet().text(above, values.index());
      boolean isSecond = above > block.ruler();
      boolean isEmpty = block.sheet().isEmpty(above, values.index());
      if (Names.marksAGap(label)
          ? !label.equals("-")
          : isSecond && (isEmpty || label.matches(".*\\d[.,]\\d.*"))) {
        warnings.add(
            "row %s is taken for a heading, but could be a value that is missing or mistyped"
                .formatted(rows[above]));
      }
    }
    int first = Math.max(block.top(), 1);
    IntStream.range(first, rows.length)
        .filter(row -> block.size() == 1 && rows[row] > rows[row - 1] + 1)
        .findFirst()
        .ifPresent(
            row -> warnings.add("row %s has no value, and is left out".formatted(rows[row] - 1)));
  }

  /** Nothing else in one column shows that its commas separate no cells. */
  private static boolean mayHaveDecimalCommas(Block block) {
    Sheet sheet = block.sheet();
    Series fractions = new Series(block, 1);
    return sheet.source() == Sheet.Source.TEXT
        && fractions.hasNumbers()
        && !fractions.isLabelled()
        && IntStream.of(block.lines())
            .allMatch(
                row -> sheet.length(row) <= 2 && sheet.bareIntegers()[row] == sheet.length(row));
  }
}
