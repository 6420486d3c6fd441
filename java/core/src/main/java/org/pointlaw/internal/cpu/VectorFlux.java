package org.pointlaw.internal.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.sweep.SweepBuilder;
import org.pointlaw.internal.sweep.Value;

/** The central-upwind flux between two states, up to a constant and times {@link #factor}. */
final class VectorFlux {
  private final Lines lines;
  private final SweepBuilder builder;
  private final LineCoefficients coefficients;
  private final boolean rightward;
  private final double curvature;

  VectorFlux(Lines lines, SweepBuilder builder, LineCoefficients coefficients, boolean rightward) {
    this.rightward = rightward;
    this.lines = lines;
    this.builder = builder;
    this.coefficients = coefficients;
    curvature = parabolaCurvature(lines);
  }

  /** Whether it pays to know that no wave moves left. A parabola's flux is cheap as it is. */
  static boolean hasRightwardShortcut(Lines lines) {
    return !lines.equation.hasFlux()
        || (lines.stepping.scheme() != Scheme.WENO5 && parabolaCurvature(lines) == 0);
  }

  /** The a'' of a parabola whose vertex is near enough to compute from; else 0. */
  private static double parabolaCurvature(Lines lines) {
    Expr speed = lines.equation.speed();
    Expr curvature = Calculus.derivative(speed, Expr.U);
    Expr speedAtZero = speed.substitute(Expr.U, Expr.ZERO);
    boolean parabola =
        Calculus.degree(lines.equation.coefficient(), Set.of(Expr.U)) == 2
            && curvature.isConstant()
            && speedAtZero.isConstant();
    return parabola && Math.abs(speedAtZero.value() / curvature.value()) <= 16 * lines.scale
        ? curvature.value()
        : 0;
  }

  /** What differences of {@link #between} must be multiplied by. */
  double factor() {
    return curvature == 0 ? 1 : (builder.shape().hasIntegerMinimum() ? 0.5 : 0.25) / curvature;
  }

  Value between(Value l, Value r) {
    if (rightward) {
      return flux(l);
    }
    Value p = speed(l);
    Value q = speed(r);
    return curvature != 0 ? ofParabola(p, q) : general(l, r, p, q);
  }

  /**
   * With speeds p and q a parabola is p² / 2a'' plus a constant, and the division cancels: the flux
   * is p² or q² where both move one way, pq in a fan, and p² − pq + q² in a shock.
   */
  private Value ofParabola(Value p, Value q) {
    // Twice a part is as exact, and is cheaper where a minimum is dear.
    boolean twice = !builder.shape().hasIntegerMinimum();
    Value pPlus = twice ? p.plus(p.abs()) : p.positivePart();
    Value qPlus = twice ? q.plus(q.abs()) : q.positivePart();
    Value qMinus = twice ? q.minus(q.abs()) : q.negativePart();
    return pPlus.timesPlus(p.minus(q), qPlus.timesPlus(p, qMinus.times(q)));
  }

  private Value general(Value l, Value r, Value p, Value q) {
    List<Value> speeds = new ArrayList<>(List.of(p, q));
    for (double inflection : lines.shape.inflections()) {
      Value at = builder.constant(inflection);
      Value there =
          coefficients.evaluate(lines.equation.speed().substitute(Expr.U, Expr.of(inflection)), at);
      speeds.add(l.ifBelow(at, r.ifBelow(at, p, there), r.ifBelow(at, there, p)));
    }
    for (double fraction : lines.shape.probes()) {
      speeds.add(speed(r.minus(l).timesPlus(fraction, l)));
    }
    // Not quite 0, so that the flux is a(l) where nothing moves.
    Value fastest = builder.constant(lines.stepping.precision().smallestNormal());
    Value fastestBack = builder.constant(0);
    for (Value speed : speeds) {
      fastest = fastest.maxOfPositive(speed);
      fastestBack = fastestBack.maxOfPositive(speed.negate());
    }
    Value fluxOfLeft = flux(l);
    Value correction = fastest.timesPlus(l.minus(r), flux(r).minus(fluxOfLeft));
    return fastestBack.over(fastest.plus(fastestBack)).timesPlus(correction, fluxOfLeft);
  }

  private Value speed(Value u) {
    return coefficients.evaluate(lines.equation.speed(), u);
  }

  private Value flux(Value u) {
    return coefficients.evaluate(lines.equation.coefficient(), u);
  }
}
