package org.pointlaw.internal.plan.waves;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.support.io.Text;

/**
 * A constant change of unknowns: the waves are {@code w = P z}, and {@code z = R w}.
 *
 * @param left P, by wave and component
 * @param right R, by component and wave
 * @param units a size for each component, such that the matrix couples them evenly
 */
public record Basis(double[][] left, double[][] right, double[] units) {
  /** Relative to the terms of an entry. */
  private static final double TOLERANCE = 1e-9;

  /** Relative to the whole matrix, in the units. */
  private static final double NOISE = 1e-12;

  static Basis identity(int size) {
    double[][] unit = MatrixUtils.createRealIdentityMatrix(size).getData();
    return new Basis(unit, unit, DoubleStream.generate(() -> 1).limit(size).toArray());
  }

  /** Whether {@code P M R} is diagonal, but for the rounding of its terms. */
  boolean diagonalises(double[][] matrix) {
    int size = matrix.length;
    double norm = 0;
    double[] lefts = new double[size];
    double[] rights = new double[size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        norm = Math.max(norm, Math.abs(matrix[a][b]) * units[b] / units[a]);
        lefts[a] += Math.abs(left[a][b]) * units[b];
        rights[a] += Math.abs(right[b][a]) / units[b];
      }
    }
    for (int j = 0; j < size; j++) {
      double[] column = new double[size];
      double[] sizes = new double[size];
      for (int a = 0; a < size; a++) {
        for (int b = 0; b < size; b++) {
          column[a] += matrix[a][b] * right[b][j];
          sizes[a] += Math.abs(matrix[a][b] * right[b][j]);
        }
      }
      for (int i = 0; i < size; i++) {
        double entry = 0;
        double terms = 0;
        for (int a = 0; a < size; a++) {
          entry += left[i][a] * column[a];
          terms += Math.abs(left[i][a]) * sizes[a];
        }
        if (i != j
            && !(Math.abs(entry) <= TOLERANCE * terms + NOISE * lefts[i] * norm * rights[j])) {
          return false;
        }
      }
    }
    return true;
  }

  /** A wave's part of a state. */
  Expr project(int wave, List<Expr> state) {
    Expr sum = Expr.ZERO;
    for (int k = 0; k < state.size(); k++) {
      sum = sum.plus(state.get(k).times(left[wave][k]));
    }
    return sum;
  }

  /** A diagonal entry of {@code P M R}. A constant that is only rounding is 0. */
  Expr diagonal(int wave, Expr[][] matrix) {
    Expr sum = Expr.ZERO;
    double sizes = 0;
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < matrix.length; b++) {
        Expr term = matrix[a][b].times(left[wave][a] * right[b][wave]);
        sum = sum.plus(term);
        sizes += term.isConstant() ? Math.abs(term.value()) : 0;
      }
    }
    return sum.isConstant() && Math.abs(sum.value()) <= NOISE * sizes ? Expr.ZERO : sum;
  }

  /** A wave as a sum of the named components, such as {@code p - 2 v}. */
  public String describe(int wave, List<String> names) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < names.size(); k++) {
      String size = Text.number(Math.abs(left[wave][k]));
      if (left[wave][k] != 0) {
        text.append(text.isEmpty() ? "" : left[wave][k] > 0 ? " + " : " - ");
        text.append(size.equals("1") ? "" : size + " ").append(names.get(k));
      }
    }
    return text.toString();
  }
}
