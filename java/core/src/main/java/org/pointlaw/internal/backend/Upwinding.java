package org.pointlaw.internal.backend;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.LinearSystem;
import org.pointlaw.internal.problem.Scheme;

/**
 * The coefficients with which a stencil upwinds {@code z_t + D z_x}, without eigenvectors.
 *
 * <p>Each face has a state l on its left and r on its right. With + for the face ahead of a cell
 * and − for the one behind, {@code dx D z_x} is {@code D (l₊ − l₋) + ahead (r₊ − l₊) − behind (r₋ −
 * l₋)}.
 *
 * <p>Both coefficients are the leftward part of D in the central-upwind splitting, but for two
 * waves that run in opposite directions through a varying medium. Then they give the exact state
 * between the two cells, so that any contrast between layers is stable at the usual step.
 *
 * <p>The expressions here are in {@link #entry} symbols.
 *
 * @param entries those of D that are not constant, in x, t and the random variables
 * @param speed what limits the step: a bound on the size of the eigenvalues
 */
public record Upwinding(
    List<Expr> entries, Expr[][] matrix, Expr[][] ahead, Expr[][] behind, Expr speed) {

  /** The cells that a cell's coefficients read: the one behind, itself, and the one ahead. */
  public static final int CELLS = 3;

  /** An entry's value in the cell at an offset of -1, 0 or 1. */
  public static Expr entry(int index, int offset) {
    return Expr.random(CELLS * index + 1 + offset);
  }

  public static Upwinding of(LinearSystem system, Scheme scheme) {
    List<Expr> entries = system.entries().stream().filter(e -> !e.isConstant()).distinct().toList();
    Medium own = Medium.of(system, entries, 0);
    if (system.isDiagonal() || entries.stream().noneMatch(e -> e.dependsOn(Kind.SPACE))) {
      return new Upwinding(entries, own.matrix, own.leftward, own.leftward, own.fastest());
    }
    Face ahead = Face.of(own, Medium.of(system, entries, 1), own, scheme);
    Face behind = Face.of(Medium.of(system, entries, -1), own, own, scheme);
    Expr speed = own.fastest().plus(Expr.of(Op.MAX, ahead.extraSpeed, behind.extraSpeed));
    return new Upwinding(entries, own.matrix, ahead.coefficient, behind.coefficient, speed);
  }

  /** The distinct entries of the three matrices that are not constants. */
  public List<Expr> coefficients() {
    return Stream.of(matrix, ahead, behind)
        .flatMap(Arrays::stream)
        .flatMap(Arrays::stream)
        .filter(each -> !each.isConstant())
        .distinct()
        .toList();
  }

  /** The matrix in one cell, with bounds {@code low ≤ 0 ≤ high} on its eigenvalues. */
  private record Medium(Expr[][] matrix, Expr[][] leftward, Expr low, Expr high) {
    static Medium of(LinearSystem system, List<Expr> entries, int offset) {
      int size = system.size();
      Expr[][] d =
          square(
              size,
              (i, j) -> {
                Expr value = system.matrix()[i][j];
                int shift = value.dependsOn(Kind.SPACE) ? offset : 0;
                return value.isConstant() ? value : entry(entries.indexOf(value), shift);
              });
      return system.isDiagonal() ? ofVelocities(d) : ofMatrix(d);
    }

    private static Medium ofVelocities(Expr[][] d) {
      Expr low = Expr.ZERO;
      Expr high = Expr.ZERO;
      for (int i = 0; i < d.length; i++) {
        low = Expr.of(Op.MIN, d[i][i], low);
        high = Expr.of(Op.MAX, d[i][i], high);
      }
      return new Medium(
          d, square(d.length, (i, j) -> Expr.of(Op.MIN, d[i][j], Expr.ZERO)), low, high);
    }

    /**
     * N real numbers lie within √(N − 1) standard deviations of their mean (Samuelson), and traces
     * give both. The bound is exact for two, and NaN if those are not real.
     */
    private static Medium ofMatrix(Expr[][] d) {
      int size = d.length;
      Expr mean = sum(size, i -> d[i][i]).times(1.0 / size);
      Expr[][] centred = square(size, (i, j) -> i == j ? d[i][j].minus(mean) : d[i][j]);
      Expr terms =
          sum(size * size, n -> d[n / size][n % size].times(d[n % size][n / size]).map(Op.ABS));
      Expr squares = traceOfSquare(centred).plus(terms.times(1e-14));
      Expr spread = squares.times((size - 1.0) / size).map(Op.SQRT);
      Expr low = Expr.of(Op.MIN, mean.minus(spread), Expr.ZERO);
      Expr high = Expr.of(Op.MAX, mean.plus(spread), Expr.ZERO);
      Expr width = high.minus(low);
      Expr share = width.choose(low.negate().over(width), Expr.ZERO);
      return new Medium(
          d,
          square(size, (i, j) -> share.times(i == j ? d[i][j].minus(high) : d[i][j])),
          low,
          high);
    }

    Expr fastest() {
      return Expr.of(Op.MAX, high, low.negate());
    }
  }

  /** What the jump at a face does to one of the two cells beside it. */
  private record Face(Expr[][] coefficient, Expr extraSpeed) {
    /** Below this, the waves that leave a face are too nearly alike to be told apart. */
    private static final double LEAST_DETERMINANT = 0.01;

    static Face of(Medium left, Medium right, Medium own, Scheme scheme) {
      int size = own.matrix.length;
      // Unlike neighbours that each use their own splitting drive each other at this speed.
      Expr[][] contrast = square(size, (i, j) -> right.matrix[i][j].minus(left.matrix[i][j]));
      Expr beat = traceOfSquare(contrast).map(Op.ABS).times(0.125).map(Op.SQRT);
      Expr euler = own.fastest().choose(beat.squared().over(own.fastest()), Expr.ZERO);
      Expr extra = scheme == Scheme.UPWIND ? beat.plus(euler) : beat;
      if (size != 2) {
        return new Face(own.leftward, extra);
      }
      // The state between is l + W (r − l), where (D⁺ of the left − D⁻ of the right) W = −D⁻.
      Expr[][] g =
          square(
              2,
              (i, j) -> left.matrix[i][j].minus(left.leftward[i][j]).minus(right.leftward[i][j]));
      Expr determinant = g[0][0].times(g[1][1]).minus(g[0][1].times(g[1][0]));
      Expr[][] minusAdjugate = {{g[1][1].negate(), g[0][1]}, {g[1][0], g[0][0].negate()}};
      Expr[][] exact = product(own.matrix, product(minusAdjugate, right.leftward));
      Expr opposite = left.low.times(left.high).times(right.low.times(right.high));
      Expr least = left.high.times(right.low).times(-LEAST_DETERMINANT);
      Expr usable = Expr.ZERO.isBelow(opposite).choose(least.isBelow(determinant), Expr.ZERO);
      return new Face(
          square(2, (i, j) -> usable.choose(exact[i][j].over(determinant), own.leftward[i][j])),
          usable.choose(Expr.ZERO, extra));
    }
  }

  private interface Entry {
    Expr at(int row, int column);
  }

  private static Expr traceOfSquare(Expr[][] m) {
    int size = m.length;
    return sum(size * size, n -> m[n / size][n % size].times(m[n % size][n / size]));
  }

  private static Expr[][] product(Expr[][] a, Expr[][] b) {
    return square(a.length, (i, j) -> sum(a.length, k -> a[i][k].times(b[k][j])));
  }

  private static Expr sum(int count, IntFunction<Expr> term) {
    return IntStream.range(0, count).mapToObj(term).reduce(Expr.ZERO, Expr::plus);
  }

  private static Expr[][] square(int size, Entry entry) {
    Expr[][] matrix = new Expr[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = entry.at(i, j);
      }
    }
    return matrix;
  }
}
