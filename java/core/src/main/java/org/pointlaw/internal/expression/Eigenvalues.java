package org.pointlaw.internal.expression;

/** What the traces of a matrix's powers tell of its eigenvalues. */
public final class Eigenvalues {
  /** A test may fail by this share of its terms, which single precision rounds. */
  private static final double ROUNDING = 1e-5;

  private final Expr[][] matrix;
  private final int size;
  private final Expr mean;
  private final Expr[][] centred;

  public Eigenvalues(Expr[][] matrix) {
    this.matrix = matrix;
    size = matrix.length;
    mean = Matrices.sum(size, i -> matrix[i][i]).times(1.0 / size);
    centred = Matrices.square(size, (i, j) -> i == j ? matrix[i][j].minus(mean) : matrix[i][j]);
  }

  public Expr mean() {
    return mean;
  }

  /** The sum of their squared distances from the mean, raised by a share of its terms. */
  public Expr squares(double rounding) {
    Expr[][] sizes = Matrices.square(size, (i, j) -> matrix[i][j].map(Op.ABS));
    return Matrices.trace(centred, centred).plus(Matrices.trace(sizes, sizes).times(rounding));
  }

  /**
   * N real numbers lie within √(N − 1) standard deviations of their mean (Samuelson, 1968). The
   * bound is exact for two.
   */
  public Expr spread(Expr squares) {
    return squares.times((size - 1.0) / size).map(Op.SQRT);
  }

  /**
   * Whether the first three minors of Hermite's matrix of power sums are not negative. Up to three
   * eigenvalues are real just then; for more it is necessary, but not enough.
   */
  public Expr seemReal() {
    Expr second = squares(ROUNDING);
    Expr holds = Expr.ZERO.isAtMost(second);
    if (size < 3) {
      return holds;
    }
    Expr[][] squared = Matrices.product(centred, centred);
    Expr third = Matrices.trace(squared, centred);
    Expr fourth = Matrices.trace(squared, squared);
    Expr minor =
        second.times(fourth).minus(third.squared()).times(size).minus(second.pow(Expr.of(3)));
    Expr slack =
        second
            .pow(Expr.of(3))
            .times(ROUNDING)
            .plus(squares(ROUNDING).minus(squares(0)).times(second.squared()).times(4 * size));
    return holds.choose(slack.negate().isAtMost(minor), Expr.ZERO);
  }
}
