package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.data.Request.Column;
import org.pointlaw.internal.problem.data.Request.Function;
import org.pointlaw.internal.problem.data.Request.Layout;
import org.pointlaw.internal.problem.data.Request.Members;

/** Tells a sheet's data from its titles, headings and labels. In doubt a row is data. */
final class Blocks {
  /** A name is looked for in so many rows, and further down in so many columns. */
  private static final int HEAD_ROWS = 1000;

  private static final int HEAD_COLUMNS = 2;

  private record Cell(int row, int column) {}

  private final Sheet sheet;
  private final Request request;
  private final int lastData;
  private final int firstData;

  /** How many empty columns lie to the left of the data. */
  private final int margin;

  /** The names, if they lacked a cell for the first column. */
  private final boolean indented;

  /** The cell that names the positions or, if there are none, the values. */
  private final @Nullable Cell anchor;

  private final Map<Layout, Block> found = new EnumMap<>(Layout.class);

  Blocks(Sheet sheet, Request request) throws IOException {
    this.sheet = sheet;
    this.request = request;
    if (request.target() instanceof Members members
        && request.expectsPositions()
        && members.layout() != Layout.COLUMNS) {
      PrefixedPositions.restore(sheet, members.domain());
    }
    int last = sheet.height() - 1;
    while (last >= 0 && sheet.numbersIn(last) == 0) {
      last--;
    }
    if (last < 0) {
      throw new IOException("it has no rows of numbers");
    }
    lastData = last;
    firstData =
        rows(0)
            .filter(this::isData)
            .findFirst()
            .orElse(rows(0).filter(row -> sheet.numbersIn(row) > 0).findFirst().orElseThrow());
    margin = rows(firstData).map(this::emptyCellsBefore).min().orElseThrow();
    indented = indentShortHeading();
    anchor = anchor(request.target() instanceof Column ? request.valuesName() : request.xName());
  }

  private IntStream rows(int from) {
    return IntStream.range(from, sheet.height());
  }

  private int emptyCellsBefore(int row) {
    return (int) IntStream.range(0, length(row)).takeWhile(c -> sheet.isEmpty(row, c)).count();
  }

  private boolean isData(int row) {
    return sheet.isNumber(row, 0)
        || sheet.numbersIn(row) > 1
        || (length(row) == length(lastData) && valuesIn(row) > 1)
        || (row < lastData && isDate(row, 0) && isDate(row + 1, 0));
  }

  /** Only a function's argument can be dates. Elsewhere they are labels. */
  private boolean isDate(int row, int column) {
    return request.target() instanceof Function && Dates.isDateOrDuration(sheet.text(row, column));
  }

  private boolean isValue(int row, int column) {
    return sheet.isNumber(row, column) || isDate(row, column);
  }

  private long valuesIn(int row) {
    return IntStream.range(0, length(row)).filter(column -> isValue(row, column)).count();
  }

  /** R's write.table, and pandas with spaces, leave out the cell above the names of the rows. */
  private boolean indentShortHeading() {
    boolean numbered = firstData < lastData && length(firstData) < length(lastData);
    int names = numbered ? firstData : firstData - 1;
    if (names < 0
        || Boolean.FALSE.equals(request.dialect().index())
        || isRemark(names)
        || (names > 0 && !isRemark(names - 1) && length(names - 1) == length(lastData))
        || !rows(names + 1).allMatch(row -> length(row) == length(names) + 1)) {
      return false;
    }
    Block body = Block.of(sheet, Layout.COLUMNS, names + 1, 0, names + 1);
    Series first = new Series(body, 0);
    // One column of numbers with decimal commas looks the same.
    boolean mayBeDecimals = body.size() == 2 && new Series(body, 1).isWhole();
    // So does a first row of data that lacks a cell.
    boolean mayBeData = numbered && !Headings.mayBeNames(sheet.rows()[names]);
    boolean indexed =
        first.isText()
            ? !numbered || sheet.isNumber(names, 0)
            : !mayBeData
                && (request.dialect().index() != null || (first.isLikeAnIndex() && !mayBeDecimals));
    if (indexed) {
      sheet.indent(names);
    }
    return indexed;
  }

  /** The name in a heading with data just below it or, failing that, wherever it comes first. */
  private @Nullable Cell anchor(String name) {
    Cell cell = null;
    for (int row = 0; row < sheet.height() && (cell == null || isRemark(cell.row)); row++) {
      int width = row < HEAD_ROWS ? length(row) : HEAD_COLUMNS;
      for (int column = 0; column < width && (cell == null || cell.row < row); column++) {
        String text = sheet.text(row, column);
        if (!text.isEmpty() && Names.match(text, name)) {
          cell = new Cell(row, column);
        }
      }
    }
    boolean isAmongValues =
        request.target() instanceof Column && cell != null && sheet.numbersIn(cell.row) > 0;
    return isAmongValues ? null : cell;
  }

  private boolean isRemark(int row) {
    return Sheet.isRemark(sheet.text(row, 0));
  }

  boolean isAnchored() {
    return anchor != null;
  }

  /** Whether the name of the positions is followed by values, down or across. */
  boolean anchorLeads(Layout layout) {
    if (anchor == null) {
      return false;
    }
    int column = anchor.column;
    return layout == Layout.ROWS
        ? valuesIn(anchor.row) > 1 && anchor.row >= firstData
        : rows(anchor.row + 1).anyMatch(row -> isValue(row, column));
  }

  Block in(Layout layout) throws IOException {
    Block block = found.get(layout);
    if (block == null) {
      block = withoutTotals(layout == Layout.COLUMNS ? inColumns() : inRows());
      block = layout == Layout.COLUMNS ? Choice.ofRows(block, request.at()) : block;
      found.put(layout, block);
    }
    return block;
  }

  private Block inColumns() {
    Block block = anchor != null ? below(anchor.row) : new Headings(request).settled(belowTitles());
    return indented && request.dialect().index() == null && new Series(block, 0).hasNumbers()
        ? block.warning(
            "its names are one fewer than its columns, so column 1 is taken for an index, as R"
                + " writes it; say index = true if it is one")
        : block;
  }

  private Block below(int names) {
    int top = names + 1;
    while (top < sheet.height() && isHeading(top, names)) {
      top++;
    }
    return Block.of(sheet, Layout.COLUMNS, top, 0, firstLevel(names));
  }

  /** Under several levels of names, pandas gives the name of the index a row to itself. */
  private int firstLevel(int names) {
    if (names == 0 || length(names) > 1 || length(names - 1) < length(lastData)) {
      return names;
    }
    int level = names - 1;
    // Only the last level tells members apart.
    while (level > 0
        && !(request.target() instanceof Members)
        && sheet.isEmpty(level - 1, 0)
        && length(level - 1) == length(lastData)) {
      level--;
    }
    return level;
  }

  private Block belowTitles() {
    int top = topOfData();
    if (top > 1 && sheet.isEmpty(top - 2, 0) && firstLevel(top - 1) < top - 1) {
      return Block.of(sheet, Layout.COLUMNS, top, 0, firstLevel(top - 1));
    }
    int ruler = top;
    while (ruler > 0
        && top - ruler < 2
        && length(ruler - 1) >= length(firstData)
        && (ruler == top || !isRemark(ruler - 1))) {
      ruler--;
    }
    return Block.of(sheet, Layout.COLUMNS, top, 0, ruler);
  }

  /** A remark, or a row of units just below the names, where a dash means no unit. */
  private boolean isHeading(int row, int names) {
    return isRemark(row)
        || (row == names + 1
            && valuesIn(row) == 0
            && IntStream.range(0, length(row))
                .mapToObj(column -> sheet.text(row, column))
                .noneMatch(text -> !text.equals("-") && Names.marksAGap(text)));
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
    boolean anchored = anchor != null && anchor.row >= top;
    int ruler = anchor != null && anchored ? anchor.row : top;
    int left = anchor != null && anchored ? anchor.column + 1 : margin;
    if (!anchored && (!isValue(ruler, margin) || hasCornerOfAnIndex(top))) {
      left++;
    }
    while (left < length(ruler) && isTextFrom(top, left)) {
      left++;
    }
    Block block = Block.of(sheet, Layout.ROWS, top, left, ruler);
    return left == margin ? new Headings(request).settled(block) : block;
  }

  /** Whether names above the data show that the first column is an index. */
  private boolean hasCornerOfAnIndex(int top) {
    if (top == 0 || length(top - 1) != length(top) || request.dialect().index() != null) {
      return false;
    }
    String corner = sheet.text(top - 1, margin);
    return corner.isEmpty() || Names.isIndex(corner) || Names.isMember(corner);
  }

  private boolean isTextFrom(int top, int column) {
    return rows(top).noneMatch(row -> isValue(row, column));
  }

  /** Leaves out the last points, if they are summaries of the others. */
  private Block withoutTotals(Block block) {
    List<Series> series = block.series();
    int end = block.points();
    while (end > 0 && !series.isEmpty() && isTotal(series.get(0), end - 1)) {
      end--;
    }
    return end == block.points() || end == 0
        ? block
        : block
            .keeping(IntStream.range(0, end))
            .warning(
                "%s%s left out, as a summary"
                    .formatted(
                        block.describePoint(end),
                        end + 1 < block.points() ? " and those after it are" : " is"));
  }

  private boolean isTotal(Series first, int point) {
    Block block = first.block();
    boolean headed = !block.inColumns() && block.top() > 0;
    String label = first.text(point);
    return Summaries.mayNameOne(label)
        || (Summaries.isDoubtful(label) && (label.equals("All") || first.hasNumbers()))
        || (headed && Names.isStatistic(sheet.text(block.top() - 1, block.lines()[point])));
  }

  private int length(int row) {
    return sheet.length(row);
  }
}
