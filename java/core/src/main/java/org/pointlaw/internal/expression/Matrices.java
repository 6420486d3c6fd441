package org.pointlaw.internal.expression;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Square matrices of expressions, by row and column. */
public final class Matrices {
  /** Gives an entry. */
  public interface Entry {
    Expr at(int row, int column);
  }

  private Matrices() {}

  public static Expr[][] square(int size, Entry entry) {
    Expr[][] matrix = new Expr[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = entry.at(i, j);
      }
    }
    return matrix;
  }

  /** The derivatives of some functions, by function and unknown. */
  public static Expr[][] jacobian(List<Expr> functions) {
    return square(
        functions.size(), (i, j) -> Calculus.derivative(functions.get(i), Expr.unknown(j)));
  }

  public static Expr[][] product(Expr[][] a, Expr[][] b) {
    return square(a.length, (i, j) -> sum(a.length, k -> a[i][k].times(b[k][j])));
  }

  /** Of the product. */
  public static Expr trace(Expr[][] a, Expr[][] b) {
    return sum(a.length, i -> sum(a.length, j -> a[i][j].times(b[j][i])));
  }

  public static Expr sum(int count, IntFunction<Expr> term) {
    return IntStream.range(0, count).mapToObj(term).reduce(Expr.ZERO, Expr::plus);
  }
}
