package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pointlaw.internal.support.io.Decimals;

/**
 * One column or row of a block.
 *
 * @param index its place in the block, from 0
 */
record Series(Block block, int index) {
  /** As a {@link Sheet} holds it. */
  double cell(int point) {
    return block.sheet().value(block.row(index, point), block.column(index, point));
  }

  String text(int point) {
    return block.sheet().textOf(cell(point));
  }

  boolean isEmpty(int point) {
    return !isNumber(point) && text(point).isEmpty();
  }

  boolean isNumber(int point) {
    return Double.isFinite(cell(point));
  }

  /** NaN wherever a cell is not a number. */
  double[] cells() {
    double[] cells = new double[block.points()];
    Arrays.setAll(cells, this::cell);
    return cells;
  }

  /** The same, as labels: a workbook merges the cells of one that is repeated. */
  double[] keys() {
    double[] keys = cells();
    for (int point = 1; point < keys.length; point++) {
      if (block.sheet().source() == Sheet.Source.WORKBOOK && isEmpty(point)) {
        keys[point] = keys[point - 1];
      }
    }
    return keys;
  }

  /** Its numbers in order, each once. */
  double[] distinctNumbers() {
    double[] sorted = Arrays.stream(cells()).filter(Double::isFinite).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  /** Those of its labels that are text. */
  List<String> labels() {
    return Arrays.stream(block.labelCells(index))
        .mapToObj(block.sheet()::textOf)
        .filter(label -> !label.isEmpty())
        .toList();
  }

  /** Empty if it has none. */
  String name() {
    List<String> labels = labels();
    return labels.isEmpty() ? "" : labels.get(0);
  }

  /** Its name as a member: a number will do, and that of a summary comes first. */
  String memberName() {
    List<String> labels = labels();
    return labels.stream()
        .filter(Names::isStatistic)
        .findFirst()
        .or(() -> labels.stream().findFirst())
        .orElseGet(
            () ->
                Arrays.stream(block.labelCells(index))
                    .filter(Double::isFinite)
                    .mapToObj(Decimals::exact)
                    .reduce("", (outer, inner) -> inner));
  }

  /** Its labels on every level, as one name. */
  String fullName() {
    return String.join(" ", labels());
  }

  /** Whether a cell holds a name, and not a gap, a date or a mistyped number. */
  boolean isWord(int point) {
    String text = text(point);
    return !text.isEmpty()
        && Character.isLetter(text.charAt(0))
        && !Names.marksAGap(text)
        && !Dates.isDateOrDuration(text);
  }

  long words() {
    return IntStream.range(0, block.points()).filter(this::isWord).count();
  }

  /** Whether it has a label, which may be a number. */
  boolean isLabelled() {
    return Arrays.stream(block.labelCells(index)).anyMatch(Double::isFinite) || !name().isEmpty();
  }

  boolean isBlank() {
    return everywhere(this::isEmpty) && !isLabelled();
  }

  boolean hasNumbers() {
    return !everywhere(point -> !isNumber(point));
  }

  /** Whether it holds words or dates, and neither numbers nor marks of gaps. */
  boolean isText() {
    return everywhere(point -> !isNumber(point) && !Names.marksAGap(text(point)))
        && !everywhere(point -> !isWordOrDate(text(point)));
  }

  private static boolean isWordOrDate(String text) {
    return text.chars().anyMatch(Character::isLetter) || Dates.isDateOrDuration(text);
  }

  boolean isWhole() {
    return everywhere(point -> cell(point) == Math.rint(cell(point)));
  }

  /** The same for its {@link #keys}. */
  boolean hasWholeKeys() {
    return Arrays.stream(keys()).allMatch(key -> key == Math.rint(key));
  }

  boolean isConstant() {
    return everywhere(point -> cell(point) == cell(0));
  }

  boolean rises() {
    return everywhere(point -> point == 0 || cell(point) > cell(point - 1));
  }

  boolean hasRepeats() {
    return !rises()
        && distinctNumbers().length < Arrays.stream(keys()).filter(Double::isFinite).count();
  }

  /** Whether its numbers never fall, or never rise. */
  boolean isMonotone() {
    double[] v = Arrays.stream(cells()).filter(Double::isFinite).toArray();
    return IntStream.range(1, v.length).allMatch(i -> v[i] >= v[i - 1])
        || IntStream.range(1, v.length).allMatch(i -> v[i] <= v[i - 1]);
  }

  /** Whether it only counts the points, from 0 or 1, as an index does. */
  boolean counts() {
    return block.points() > 1
        && (cell(0) == 0 || cell(0) == 1)
        && everywhere(point -> cell(point) == cell(0) + point);
  }

  /** Whether it could be what is left of such a count: an index is never written as {@code 3.0}. */
  boolean isLikeAnIndex() {
    int[] bare = block.sheet().bareIntegers();
    int least = block.inColumns() ? 1 : block.points();
    return isWhole()
        && rises()
        && !everywhere(point -> point == 0 || cell(point) - cell(point - 1) > 1)
        && (block.sheet().source() == Sheet.Source.ARRAY
            || everywhere(point -> bare[block.row(index, point)] >= least));
  }

  private boolean everywhere(IntPredicate condition) {
    return IntStream.range(0, block.points()).allMatch(condition);
  }

  /** Its numbers, which must have no gap. */
  double[] numbers() throws IOException {
    double[] values = new double[block.points()];
    for (int point = 0; point < values.length; point++) {
      values[point] = number(point);
    }
    return values;
  }

  double number(int point) throws IOException {
    double value = cell(point);
    if (Double.isFinite(value)) {
      return value;
    }
    int row = block.row(index, point);
    String fault =
        block.column(index, point) >= block.sheet().length(row)
            ? " is empty: the row has nothing after column %s; gaps are not filled in"
                .formatted(block.sheet().length(row))
            : isEmpty(point)
                ? " has no finite number; gaps are not filled in"
                : " is " + Names.quoted(text(point)) + ", " + whyNoNumber(text(point));
    throw new IOException(place(point) + fault);
  }

  private static String whyNoNumber(String text) {
    if (Names.marksAGap(text)) {
      return "which is not a finite number; gaps are not filled in";
    }
    if (text.startsWith("=")) {
      return "a formula that was never calculated; open the workbook and save it again";
    }
    return Dates.isDateOrDuration(text)
        ? "a date or time, which only the argument of a table in [define] may be"
        : "which is not a finite number";
  }

  /** A cell as the file has it. */
  String show(double cell) {
    return Double.isFinite(cell) ? Decimals.exact(cell) : block.sheet().textOf(cell);
  }

  /** How a problem file can name it. */
  String key() {
    return name().isEmpty() ? Integer.toString(index + 1) : Names.inToml(name());
  }

  /** The warning that it is taken for the positions, which another could be. */
  String takenRatherThan(Series other) {
    return "%s is taken for the positions rather than %s; say %s, or else %s"
        .formatted(this, other, asPositions(), other.asPositions());
  }

  /** The keys that make it the positions. */
  String asPositions() {
    return "x = "
        + key()
        + (block.inColumns() || !name().isEmpty()
            ? ""
            : " (for an ensemble, with members = \"rows\")");
  }

  String place(int point) {
    return block.inColumns()
        ? block.describePoint(point) + ", " + this
        : this + ", " + block.describePoint(point);
  }

  /** As in {@code column 3 ('depth')}. */
  @Override
  public String toString() {
    long number =
        block.inColumns()
            ? block.left() + index + 1
            : block.sheet().rowNumbers()[block.top() + index];
    String name = name();
    return block.noun() + " " + number + (name.isEmpty() ? "" : " (" + Names.quoted(name) + ")");
  }

  /** Only series of one block are compared. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Series series && series.index == index;
  }

  @Override
  public int hashCode() {
    return index;
  }
}
