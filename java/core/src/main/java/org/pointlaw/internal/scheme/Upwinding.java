package org.pointlaw.internal.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.problem.Scheme;

/**
 * Upwinds {@code z_t + D z_x}, without eigenvectors.
 *
 * <p>Each face has a state l on its left and r on its right. With + for the face ahead of a cell
 * and − for the one behind, {@code dx D z_x} is {@code D (l₊ − l₋) + ahead (r₊ − l₊) − behind (r₋ −
 * l₋)}.
 *
 * <p>Both coefficients are the leftward part of D in the central-upwind splitting, but for two
 * waves that run in opposite directions through a varying medium. Then they give the exact state
 * between the two cells, so that any contrast between layers is stable at the usual step.
 *
 * @param speed what limits the step: a bound on the size of the eigenvalues
 */
record Upwinding(Expr[][] matrix, Expr[][] ahead, Expr[][] behind, Expr speed) {
  /** {@code dx c u_x}, from the differences of u that suit each sign of c. */
  static Expr ofVelocity(Expr velocity, Expr ifRightward, Expr ifLeftward) {

    Expr chosen = velocity.times(Expr.ZERO.isBelow(velocity).choose(ifRightward, ifLeftward));
    Expr leftward = velocity.map(Op.NEGATIVE_PART).times(ifLeftward);
    Expr summed = Expr.of(Op.POSITIVE_MAX, velocity, Expr.ZERO).timesPlus(ifRightward, leftward);
    return Expr.of(Op.SHORTCUT, Expr.ONE, chosen, summed);
  }

  /** For a matrix that is not diagonal. */
  static Upwinding of(Expr[][] matrix, Scheme scheme) {
    Medium own = Medium.of(matrix);
    if (Arrays.stream(matrix).flatMap(Arrays::stream).noneMatch(Expr::variesByCell)) {
      return new Upwinding(matrix, own.leftward, own.leftward, own.fastest());
    }
    Contact ahead = Contact.of(own, own.shifted(1), own, scheme);
    Contact behind = Contact.of(own.shifted(-1), own, own, scheme);
    Expr speed = own.fastest().plus(Expr.of(Op.MAX, ahead.extraSpeed, behind.extraSpeed));
    return new Upwinding(matrix, ahead.coefficient, behind.coefficient, speed);
  }

  /** A row of {@code dx D z_x}. */
  Expr outflow(int row, List<Face> faces) {
    Expr sum = Expr.ZERO;
    for (int k = 0; k < faces.size(); k++) {
      Expr jump = faces.get(k).jump();
      sum = matrix[row][k].timesPlus(Face.across(faces.get(k).left()), sum);
      sum =
          ahead[row][k].equals(behind[row][k])
              ? ahead[row][k].timesPlus(Face.across(jump), sum)
              : ahead[row][k].timesPlus(
                  jump, behind[row][k].negate().timesPlus(jump.shifted(-1), sum));
    }
    return sum;
  }

  /** The matrix in one cell, with bounds {@code low ≤ 0 ≤ high} on its eigenvalues. */
  private record Medium(Expr[][] matrix, Expr[][] leftward, Expr low, Expr high) {
    Medium shifted(int cells) {
      return of(square(matrix.length, (i, j) -> matrix[i][j].shifted(cells)));
    }

    /**
     * N real numbers lie within √(N − 1) standard deviations of their mean (Samuelson), and traces
     * give both. The bound is exact for two, and NaN if those are not real.
     */
    static Medium of(Expr[][] d) {
      int size = d.length;
      Expr mean = sum(size, i -> d[i][i]).times(1.0 / size);
      Expr[][] centred = square(size, (i, j) -> i == j ? d[i][j].minus(mean) : d[i][j]);
      Expr terms = traceOfSquare(square(size, (i, j) -> d[i][j].map(Op.ABS)));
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
  private record Contact(Expr[][] coefficient, Expr extraSpeed) {
    /** Below this, the waves that leave a face are too nearly alike to be told apart. */
    private static final double LEAST_DETERMINANT = 0.01;

    static Contact of(Medium left, Medium right, Medium own, Scheme scheme) {
      int size = own.matrix.length;
      // Unlike neighbours that each use their own splitting drive each other at this speed.
      Expr[][] contrast = square(size, (i, j) -> right.matrix[i][j].minus(left.matrix[i][j]));
      Expr beat = traceOfSquare(contrast).map(Op.ABS).times(0.125).map(Op.SQRT);
      Expr euler = own.fastest().choose(beat.squared().over(own.fastest()), Expr.ZERO);
      Expr extra = scheme == Scheme.UPWIND ? beat.plus(euler) : beat;
      if (size != 2) {
        return new Contact(own.leftward, extra);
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
      return new Contact(
          square(2, (i, j) -> usable.choose(exact[i][j].over(determinant), own.leftward[i][j])),
          usable.choose(Expr.ZERO, extra));
    }
  }

  private interface Entry {
    Expr at(int row, int column);
  }

  private static Expr traceOfSquare(Expr[][] m) {
    return sum(m.length, i -> sum(m.length, j -> m[i][j].times(m[j][i])));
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
