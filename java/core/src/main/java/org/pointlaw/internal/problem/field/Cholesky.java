package org.pointlaw.internal.problem.field;

import java.util.Optional;

/** Factors a correlation matrix, which may be singular, as that of a correlation of 1 is. */
public final class Cholesky {
  private static final double ROUNDING = 1e-12;

  private Cholesky() {}

  /** The lower triangular L with {@code L Lᵀ = matrix}; empty if no variables have that matrix. */
  public static Optional<double[][]> factor(double[][] matrix) {
    int size = matrix.length;
    double[][] lower = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        if (i == j && rest > ROUNDING) {
          lower[i][j] = Math.sqrt(rest);
        } else if (i != j && lower[j][j] > 0) {
          lower[i][j] = rest / lower[j][j];
        } else if (!(Math.abs(rest) <= (i == j ? 1e3 * ROUNDING : Math.sqrt(ROUNDING)))) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(lower);
  }
}
