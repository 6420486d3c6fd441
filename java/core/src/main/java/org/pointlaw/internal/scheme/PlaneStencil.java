package org.pointlaw.internal.scheme;

import java.util.function.IntFunction;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Shifts;
import org.pointlaw.internal.problem.Equation;

/**
 * The scheme for an (x, U) grid whose rows act on each other. A back end supplies the neighbours of
 * a value and the sums over rows. What belongs to a row stands in the place of random variables.
 */
public record PlaneStencil(Equation equation, Coupling coupling, Stepping stepping, double dx) {
  /** The rows on each side that a source reads, and the cells that the transport does. */
  public static final int RADIUS = 2;

  /** The variables of a row: the u of its own level and of the one below, then inverse widths. */
  public static final int ROW_VARIABLES = 2 + 2 * RADIUS + 1;

  public static final Expr LEVEL = Expr.random(0);
  public static final Expr LEVEL_BELOW = Expr.random(1);

  /** The differences of a quantity across a cell, from the values behind each face and ahead. */
  public record Differences(Expr back, Expr ahead) {
    /**
     * The speed times the upwind one. A row loses this if they are its own. If they are summed over
     * the rows on one side of a level, this much mass crosses the level from that side.
     */
    public Expr carriedAt(Expr speed) {
      return Upwinding.ofVelocity(speed, back, ahead);
    }
  }

  /** One over the extent in U of the row so many above. */
  public static Expr inverseWidth(int rows) {
    return Expr.random(2 + RADIUS + rows);
  }

  /** Whether this is the density equation of a flux, in which every row acts on the others. */
  public boolean isNonlocal() {
    return coupling == Coupling.DENSITY && equation.canShock();
  }

  /** Of the middle one of the values at the given offsets. */
  public Differences differences(IntFunction<Expr> values) {
    Face face = face();
    return new Differences(
        read(Face.across(face.left()), values), read(Face.across(face.right()), values));
  }

  private Face face() {
    return Reconstruction.of(Expr.U, stepping, Expr.ONE);
  }

  private static Expr read(Expr stencil, IntFunction<Expr> values) {
    return Shifts.resolve(stencil, node -> false, (u, offset) -> values.apply(offset));
  }

  public Expr speedAt(Expr level) {
    return at(equation.speed(), level);
  }

  /**
   * The appendix differences the flux {@code a'' ∫f + a' f}, upwinded by the row's own a' alone.
   *
   * @param sums over the rows up to and with this one
   */
  public Expr appendixTransport(Differences own, Differences sums) {
    Expr speed = speedAt(LEVEL);
    Expr curvature = at(Calculus.derivative(equation.speed(), Expr.U), LEVEL).over(inverseWidth(0));
    Expr ofOwn = curvature.timesPlus(-0.5, speed);
    Expr fromLeft = curvature.timesPlus(sums.back, ofOwn.times(own.back));
    Expr fromRight = curvature.timesPlus(sums.ahead, ofOwn.times(own.ahead));
    Expr leftShare = speed.map(Op.SIGN).plus(1).times(0.5);
    Expr atRest = fromLeft.plus(fromRight).times(0.5);
    return Expr.of(
        Op.SHORTCUT,
        Expr.ONE,
        Expr.ZERO
            .isBelow(speed)
            .choose(fromLeft, speed.isBelow(Expr.ZERO).choose(fromRight, atRest)),
        leftShare.timesPlus(fromLeft.minus(fromRight), fromRight));
  }

  /**
   * A value after a {@link Scheme.Stage}.
   *
   * @param column the values in the rows at the given offsets
   * @param transport what the row loses by transport, times dx
   */
  public Expr stage(Expr weight, Expr start, IntFunction<Expr> column, Expr transport) {
    Expr toSource = equation.hasSource() ? lossToSource(column) : Expr.ZERO;
    Expr dt = Stencil.DT;
    Expr base = weight.is(1) ? column.apply(0) : column.apply(0).minus(start);
    Expr stepped = toSource.timesPlus(dt.negate(), transport.timesPlus(dt.times(-1 / dx), base));
    return weight.is(1) ? stepped : stepped.timesPlus(weight, start);
  }

  private Expr lossToSource(IntFunction<Expr> column) {
    Expr source = at(equation.source(), LEVEL);
    if (coupling == Coupling.CDF) {
      return differences(column).carriedAt(source).times(inverseWidth(0));
    }
    // Nothing passes beyond the tails, whose density is 0.
    IntFunction<Expr> density = rows -> column.apply(rows).times(inverseWidth(rows));
    return upward(source, density)
        .minus(upward(at(equation.source(), LEVEL_BELOW), rows -> density.apply(rows - 1)));
  }

  private Expr upward(Expr source, IntFunction<Expr> density) {
    return Upwinding.ofVelocity(
        source, read(face().left(), density), read(face().right(), density));
  }

  private static Expr at(Expr function, Expr level) {
    return function.substitute(Expr.U, level);
  }
}
