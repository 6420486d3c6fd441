package org.pointlaw.internal.scheme;

import static org.pointlaw.internal.expression.Matrices.product;
import static org.pointlaw.internal.expression.Matrices.square;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.expression.Eigenvalues;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Matrices;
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

    /** The bounds are NaN for two eigenvalues that are not real. */
    static Medium of(Expr[][] d) {
      int size = d.length;
      Eigenvalues eigenvalues = new Eigenvalues(d);
      Expr mean = eigenvalues.mean();
      Expr spread = eigenvalues.spread(eigenvalues.squares(1e-14));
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
      Expr beat = Matrices.trace(contrast, contrast).map(Op.ABS).times(0.125).map(Op.SQRT);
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
}
