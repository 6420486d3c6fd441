package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.pointlaw.internal.result.summary.Table;

/** Rows of text under headings, in right-aligned columns. */
final class TextTable {
  private static final String GAP = "  ";

  private final List<List<String>> rows = new ArrayList<>();
  private final int[] widths;

  TextTable(String... headings) {
    widths = new int[headings.length];
    row(headings);
  }

  static TextTable of(Table table) {
    TextTable text = new TextTable(table.headings().toArray(String[]::new));
    table.rows().forEach(row -> text.row(row.toArray(String[]::new)));
    return text;
  }

  /** Adds a row, with one cell for each heading. */
  void row(String... cells) {
    if (cells.length != widths.length) {
      throw new IllegalArgumentException(cells.length + " cells for " + widths.length + " columns");
    }
    for (int column = 0; column < cells.length; column++) {
      widths[column] = Math.max(widths[column], width(cells[column]));
    }
    rows.add(List.of(cells));
  }

  void print(PrintWriter out) {
    printColumns(1, widths.length, out);
  }

  /** Columns that would not fit a terminal continue below, beside the first column again. */
  void printFolded(PrintWriter out) {
    int from = 1;
    int used = GAP.length() + widths[0];
    for (int column = 1; column < widths.length; column++) {
      used += GAP.length() + widths[column];
      if (used > Fields.COLUMNS && column > from) {
        printColumns(from, column, out);
        from = column;
        used = 2 * GAP.length() + widths[0] + widths[column];
      }
    }
    printColumns(from, widths.length, out);
  }

  /** The first column, and a range of the others. */
  private void printColumns(int from, int to, PrintWriter out) {
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < to; column = Math.max(from, column + 1)) {
        String cell = row.get(column);
        line.append(GAP).append(" ".repeat(widths[column] - width(cell))).append(cell);
      }
      out.println(Fields.printable(line.toString()).stripTrailing());
    }
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
