package org.pointlaw.internal.backend;

import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.Equation;

/** The largest |a'(u)| over an interval of u. Thread-safe. */
public final class SpeedBound {
  /** Where inflections are not known, the interval is read at the ends of so many equal parts. */
  public static final int PARTS = 64;

  private final Formula speed;
  private final FluxShape shape;

  public SpeedBound(Equation equation, FluxShape shape) {
    speed = Formula.of(equation.speed());
    this.shape = shape;
  }

  /** NaN if the speed is NaN somewhere. */
  public double over(double low, double high, double[] w) {
    double fastest = Math.max(at(low, w), at(high, w));
    for (double inflection : shape.inflections()) {
      if (low < inflection && inflection < high) {
        fastest = Math.max(fastest, at(inflection, w));
      }
    }
    for (int part = 1; part < PARTS && shape.probes().length > 0; part++) {
      fastest = Math.max(fastest, at(low + (high - low) * part / PARTS, w));
    }
    return fastest;
  }

  private double at(double u, double[] w) {
    return Math.abs(speed.at(u, 0, 0, w));
  }
}
