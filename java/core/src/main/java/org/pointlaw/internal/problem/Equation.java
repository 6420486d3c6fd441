package org.pointlaw.internal.problem;

import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Readings;
import org.pointlaw.internal.expression.Symbol.Kind;

/**
 * A scalar equation: {@code u_t + a(u)_x = source} or {@code u_t + c(x, t) u_x = source}. Every
 * part may name random variables.
 *
 * @param coefficient the flux a or the velocity c
 * @param speed the speed of characteristics, a'(u) or c
 */
public record Equation(boolean hasFlux, Expr coefficient, Expr speed, Expr source) {
  public static Equation withFlux(Expr flux, Expr source) {
    return new Equation(true, flux, Calculus.derivative(flux, Expr.U), source);
  }

  public static Equation withVelocity(Expr velocity, Expr source) {
    return new Equation(false, velocity, velocity, source);
  }

  /** The same equation, read at the nearest value in an interval. */
  public Equation within(Interval values) {
    Expr u = values.nearestTo(Expr.U);
    return new Equation(
        hasFlux,
        coefficient.substitute(Expr.U, u),
        speed.substitute(Expr.U, u),
        source.substitute(Expr.U, u));
  }

  public boolean hasSource() {
    return !source.is(0);
  }

  /** Whether characteristics can cross. */
  public boolean canShock() {
    return speed.dependsOn(Kind.UNKNOWN);
  }

  /** Whether a value at a later time is an affine function of the value at its foot. */
  public boolean isLinear() {
    return !canShock() && Calculus.degree(source, Set.of(Expr.U)) <= 1;
  }

  /** Whether values are only moved about, so that any statistic obeys the equation itself. */
  public boolean onlyTransports() {
    return !canShock() && !hasSource();
  }

  /** The random variables in the speed or the source. */
  public SortedSet<Integer> randomVariables() {
    SortedSet<Integer> indices = speed.randomVariables();
    indices.addAll(source.randomVariables());
    return indices;
  }

  /** Whether the speed or the source depends on a kind of variable. */
  public boolean dependsOn(Kind kind) {
    return speed.dependsOn(kind) || source.dependsOn(kind);
  }

  public boolean isRandom() {
    return dependsOn(Kind.RANDOM);
  }

  /**
   * The random part C of a velocity: the velocity itself if it is the same everywhere and always,
   * or else its only random variable. Empty unless this is a linear transport with such a velocity.
   */
  public Optional<Expr> randomVelocity() {
    if (hasFlux
        || !isLinear()
        || !speed.dependsOn(Kind.RANDOM)
        || !Readings.ofFields(speed.plus(source)).isEmpty()) {
      return Optional.empty();
    }
    if (!speed.dependsOn(Kind.SPACE) && !speed.dependsOn(Kind.TIME)) {
      return Optional.of(speed);
    }
    SortedSet<Integer> used = speed.randomVariables();
    return used.size() == 1 ? Optional.of(Expr.random(used.first())) : Optional.empty();
  }

  /** The problem file's key for the coefficient. */
  public String key() {
    return hasFlux ? "equation.flux" : "equation.velocity";
  }
}
