package org.pointlaw.internal.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * An array of numbers in a file, not yet read.
 *
 * @param axes the last varies fastest
 */
record NamedArray(String name, List<Axis> axes, Source source) {
  /** One dimension. Its name is empty if the file gives none. */
  record Axis(String name, int length) {}

  /** Starts reading an array. */
  interface Source {
    Values open() throws IOException;
  }

  /** An array's values in turn; NaN where one is missing. */
  interface Values {
    double[] next(int count) throws IOException;
  }

  /** The axes that have more than one entry. */
  List<Axis> longAxes() {
    List<Axis> kept = new ArrayList<>(axes);
    kept.removeIf(axis -> axis.length == 1);
    return kept;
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
}
