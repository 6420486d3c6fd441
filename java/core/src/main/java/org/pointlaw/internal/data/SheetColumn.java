package org.pointlaw.internal.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.data.Request.Layout;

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
    // Columns side by side need not be equally long.
    int end = block.points();
    while (end > 0 && values.isEmpty(end - 1)) {
      end--;
    }
    Block filled = block.keeping(IntStream.range(0, end));
    return Curves.numbered(new Series(filled, values.index()).numbers(), values.toString())
        .warning(warnings);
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
