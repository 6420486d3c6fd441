package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;

/**
 * An array in a file, not yet read.
 *
 * @param axes the last varies fastest
 * @param attributes those that are text
 */
record NamedArray(String name, List<Axis> axes, Map<String, String> attributes, Source source) {
  /** One dimension. Its name is empty if the file gives none. */
  record Axis(String name, int length) {}

  /** Starts reading an array. */
  interface Source {
    Values open() throws IOException;
  }

  /** An array's values in turn; NaN where one is missing. */
  interface Values {
    double[] next(int count) throws IOException;

    /** Why one of the values just read is not finite, in brackets; empty if there is no telling. */
    default String causeOfGap(int index) {
      return "";
    }
  }

  /** Empty if it has none of that name. */
  String attribute(String key) {
    return attributes.getOrDefault(key, "");
  }

  /** The axes that have more than one entry. */
  List<Axis> longAxes() {
    return axes.stream().filter(axis -> axis.length != 1).toList();
  }

  boolean isCoordinate() {
    return longAxes().size() == 1 && longAxes().get(0).name().equals(name);
  }

  /** Reads one of at most one long axis, which must have no gap. */
  double[] list() throws IOException {
    int length = longAxes().isEmpty() ? 1 : longAxes().get(0).length;
    return withoutGaps().matrix(1, length, false)[0];
  }

  /** The same, of at most two long axes, but reading it fails at a gap. */
  NamedArray withoutGaps() {
    return withoutGapsIn(index -> true);
  }

  /** The same for the values that are wanted, by their places in the whole. */
  NamedArray withoutGapsIn(LongPredicate wanted) {
    return new NamedArray(
        name,
        axes,
        attributes,
        () -> {
          Values values = source.open();
          long[] taken = {0};
          return count -> {
            double[] read = values.next(count);
            for (int i = 0; i < count; i++) {
              if (!Double.isFinite(read[i]) && wanted.test(taken[0] + i)) {
                throw new IOException(
                    "%s is missing or not finite in %s%s; gaps are not filled in"
                        .formatted(this, place(taken[0] + i), values.causeOfGap(i)));
              }
            }
            taken[0] += count;
            return read;
          };
        });
  }

  private String place(long index) {
    if (longAxes().size() < 2) {
      return "entry " + (index + 1);
    }
    int columns = longAxes().get(1).length;
    return "row " + (index / columns + 1) + ", column " + (index % columns + 1);
  }

  /** Reads it as a matrix of the given shape or, if {@code transposed}, into the transpose. */
  double[][] matrix(int rows, int columns, boolean transposed) throws IOException {
    Curves.requireRoom((double) rows * columns, Math.max(rows, columns));
    Values values = source.open();
    double[][] matrix = transposed ? new double[columns][rows] : new double[rows][];
    for (int row = 0; row < rows; row++) {
      double[] read = values.next(columns);
      if (!transposed) {
        matrix[row] = read;
      }
      for (int column = 0; transposed && column < columns; column++) {
        matrix[column][row] = read[column];
      }
    }
    return matrix;
  }

  @Override
  public String toString() {
    return "variable " + Names.quoted(name);
  }
}
