package org.pointlaw.internal.plan.waves;

import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.pointlaw.internal.result.statistics.Sorted;
import org.pointlaw.internal.support.io.Text;

/**
 * The eigenvalues of a small matrix and, if it is hyperbolic, its eigenvectors.
 *
 * <p>The matrix is balanced first, so that no tolerance depends on the units of the components.
 */
final class Eigensystem {
  /** Relative to the matrix. Rounding splits a double eigenvalue by about 1e-8. */
  private static final double SAME_EIGENVALUE = 1e-7;

  private static final double WORST_CONDITION = 1e6;
  private static final double NOISE = 1e-14;

  private final int size;
  private final double[] scales;
  private final RealMatrix balanced;
  private final double norm;
  private final double[] real;
  private final double[] imaginary;

  Eigensystem(double[][] matrix) {
    size = matrix.length;
    scales = balancingScales(matrix);
    RealMatrix scaled = MatrixUtils.createRealMatrix(rescaled(matrix));
    norm = scaled.getNorm();
    balanced = norm > 0 ? scaled.scalarMultiply(1 / norm) : scaled;
    double[][] parts = eigenvalues(balanced);
    real = parts[0];
    imaginary = parts[1];
  }

  /** The library fails on some nilpotent matrices, and so it is given a shifted one. */
  private static double[][] eigenvalues(RealMatrix matrix) {
    int size = matrix.getRowDimension();
    try {
      EigenDecomposition decomposition =
          new EigenDecomposition(
              matrix.add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(2)));
      return new double[][] {
        Arrays.stream(decomposition.getRealEigenvalues()).map(value -> value - 2).toArray(),
        decomposition.getImagEigenvalues()
      };
    } catch (MathIllegalStateException | MathArithmeticException e) {
      double[] unknown = new double[size];
      Arrays.fill(unknown, Double.NaN);
      return new double[][] {unknown, new double[size]};
    }
  }

  /** Osborne's iteration, in powers of 2. */
  private static double[] balancingScales(double[][] matrix) {
    double[] scales = new double[matrix.length];
    Arrays.fill(scales, 1);
    double floor = 0;
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        floor = Math.max(floor, Math.sqrt(Math.abs(matrix[i][j] * matrix[j][i])));
      }
    }
    for (int sweep = 0; sweep < 32; sweep++) {
      for (int i = 0; i < scales.length; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < scales.length; j++) {
          row += j == i ? 0 : Math.abs(matrix[i][j]) * scales[j] / scales[i];
          column += j == i ? 0 : Math.abs(matrix[j][i]) * scales[i] / scales[j];
        }
        // A one-way coupling can be scaled to any size; it is given that of the speeds.
        double factor =
            row > 0 && column > 0
                ? Math.sqrt(row / column)
                : row > 0 ? row / floor : floor / column;
        if (factor > 0 && Double.isFinite(factor) && !(factor > 0.5 && factor < 2)) {
          scales[i] = Math.scalb(scales[i], Math.getExponent(factor));
        }
      }
    }
    return scales;
  }

  /** Another matrix, in the units in which this one is balanced. */
  private double[][] rescaled(double[][] matrix) {
    double[][] result = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        result[i][j] = matrix[i][j] * scales[j] / scales[i];
      }
    }
    return result;
  }

  boolean isReal() {
    return Arrays.stream(imaginary).allMatch(part -> Math.abs(part) <= SAME_EIGENVALUE);
  }

  /** The eigenvalues, for a message. */
  String describe() {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < size; i++) {
      String value = Text.number(Math.abs(real[i]) > SAME_EIGENVALUE ? real[i] * norm : 0, 4);
      String part = Text.number(Math.abs(imaginary[i]) * norm, 4);
      boolean complex = Math.abs(imaginary[i]) > SAME_EIGENVALUE;
      text.add(complex ? value + (imaginary[i] > 0 ? " + " : " - ") + part + "i" : value);
    }
    return text.toString();
  }

  /** The eigenvectors, fastest first; empty unless they are real and there are enough. */
  Optional<Basis> basis() {
    double[] sorted = Arrays.stream(real).map(value -> -value).sorted().toArray();
    if (!isReal() || Double.isNaN(sorted[size - 1])) {
      return Optional.empty();
    }
    RealMatrix vectors = MatrixUtils.createRealMatrix(size, size);
    int first = 0;
    while (first < size) {
      int end = Sorted.countAtMost(sorted, sorted[first] + SAME_EIGENVALUE);
      double shift = Arrays.stream(sorted, first, end).average().orElseThrow();
      SingularValueDecomposition nullSpace =
          new SingularValueDecomposition(
              balanced.add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(shift)));
      if (!(nullSpace.getSingularValues()[size - (end - first)] <= 10 * SAME_EIGENVALUE)) {
        return Optional.empty();
      }
      for (int i = first; i < end; i++) {
        vectors.setColumn(i, nullSpace.getV().getColumn(size - 1 - (i - first)));
      }
      first = end;
    }
    return new SingularValueDecomposition(vectors).getConditionNumber() < WORST_CONDITION
        ? Optional.of(unscaled(vectors.getData(), MatrixUtils.inverse(vectors).getData()))
        : Optional.empty();
  }

  /** Back in the components' units, with 1 as the first entry of each row of P that is not 0. */
  private Basis unscaled(double[][] right, double[][] left) {
    for (int wave = 0; wave < size; wave++) {
      double largest = Arrays.stream(left[wave]).map(Math::abs).max().orElseThrow();
      double lead = 0;
      for (int k = 0; k < size; k++) {
        double entry = Math.abs(left[wave][k]) > NOISE * largest ? left[wave][k] / scales[k] : 0;
        lead = lead == 0 ? entry : lead;
        left[wave][k] = entry == 0 ? 0 : entry / lead;
      }
      for (int k = 0; k < size; k++) {
        right[k][wave] = Math.abs(right[k][wave]) > NOISE ? right[k][wave] * scales[k] * lead : 0;
      }
    }
    return new Basis(left, right, scales);
  }
}
