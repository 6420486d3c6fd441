package org.pointlaw.internal.data;

import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.data.Request.Layout;
import org.pointlaw.internal.data.Sheet.Cell;

/** Tells a sheet's data from its titles, headings and labels. In doubt a row is data. */
final class Blocks {
  private final Sheet sheet;

  /** The cell that names the positions, if one does. */
  private final @Nullable Cell anchor;

  private final int firstData;

  Blocks(Sheet sheet, String xName) throws IOException {
    this.sheet = sheet;
    anchor = anchor(xName);
    firstData =
        IntStream.range(0, sheet.rows().length)
            .filter(row -> sheet.isNumber(row, 0) || sheet.numbersIn(row) > 1)
            .findFirst()
            .orElseThrow(() -> new IOException("it has no rows of numbers"));
  }

  /** The name in a heading with data just below it or, failing that, wherever it comes first. */
  private @Nullable Cell anchor(String xName) {
    Cell found = null;
    for (Map.Entry<Cell, String> entry : sheet.texts().entrySet()) {
      Cell cell = entry.getKey();
      if (found != null && (cell.row() > found.row() && !isRemark(found.row()))) {
        break;
      }
      if ((found == null || cell.row() > found.row()) && Names.match(entry.getValue(), xName)) {
        found = cell;
      }
    }
    return found;
  }

  private boolean isRemark(int row) {
    return Sheet.isRemark(sheet.text(row, 0));
  }

  boolean isAnchored() {
    return anchor != null;
  }

  /** Whether the name of the positions is followed by numbers, down or across. */
  boolean anchorLeads(Layout layout) {
    if (anchor == null) {
      return false;
    }
    int row = anchor.row();
    int column = anchor.column();
    return layout == Layout.ROWS
        ? sheet.numbersIn(row) > 1 && row >= firstData
        : IntStream.range(row + 1, sheet.rows().length).anyMatch(r -> sheet.isNumber(r, column));
  }

  Block in(Layout layout) {
    return layout == Layout.COLUMNS ? inColumns() : inRows();
  }

  private Block inColumns() {
    if (anchor != null) {
      int top = anchor.row() + 1;
      while (top < sheet.rows().length && isHeading(top, anchor.row())) {
        top++;
      }
      return new Block(sheet, Layout.COLUMNS, top, 0, anchor.row());
    }
    if (isNumberedHeading(firstData)) {
      return new Block(sheet, Layout.COLUMNS, firstData + 1, 0, firstData);
    }
    int top = topOfData();
    int ruler = top;
    while (ruler > 0 && top - ruler < 2 && length(ruler - 1) >= length(firstData)) {
      ruler--;
    }
    return new Block(sheet, Layout.COLUMNS, top, 0, ruler);
  }

  /** A remark, or a row of units just below the names, where a dash means no unit. */
  private boolean isHeading(int row, int names) {
    return isRemark(row)
        || (row == names + 1
            && sheet.numbersIn(row) == 0
            && IntStream.range(0, length(row))
                .mapToObj(column -> sheet.text(row, column))
                .noneMatch(text -> !text.equals("-") && Names.marksAGap(text)));
  }

  /** As in {@code position,1,2,3}. */
  private boolean isNumberedHeading(int row) {
    double first = sheet.value(row, 1);
    return !sheet.isNumber(row, 0)
        && (first == 0 || first == 1)
        && IntStream.range(1, length(row)).allMatch(c -> sheet.value(row, c) == first + c - 1);
  }

  /** Rows just above the first sure one are data too, if they are as long and hold a number. */
  private int topOfData() {
    int top = firstData;
    while (top > 0 && sheet.numbersIn(top - 1) > 0 && length(top - 1) == length(firstData)) {
      top--;
    }
    return top;
  }

  private Block inRows() {
    int top = topOfData();
    int ruler = anchor != null && anchor.row() >= top ? anchor.row() : top;
    int left = sheet.isNumber(ruler, 0) ? 0 : 1;
    while (left < length(ruler) && isTextFrom(top, left)) {
      left++;
    }
    return new Block(sheet, Layout.ROWS, top, left, ruler);
  }

  private boolean isTextFrom(int top, int column) {
    return IntStream.range(top, sheet.rows().length).noneMatch(row -> sheet.isNumber(row, column));
  }

  private int length(int row) {
    return sheet.rows()[row].length;
  }
}
