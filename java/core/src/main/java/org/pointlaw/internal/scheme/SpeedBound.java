package org.pointlaw.internal.scheme;

import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Equation;

/** The speeds a'(u) over an interval of u. Thread-safe. */
public final class SpeedBound {
  /** Where inflections are not known, the interval is read at the ends of so many equal parts. */
  public static final int PARTS = 64;

  private final Formula speed;
  private final FluxShape shape;

  public SpeedBound(Equation equation, FluxShape shape) {
    speed = Formula.of(equation.speed());
    this.shape = shape;
  }

  /** The largest |a'(u)|; NaN if the speed is NaN somewhere. */
  public double over(double low, double high, double[] w) {
    return speeds(low, high, w).magnitude();
  }

  /** The least and the greatest a'(u). */
  public Interval speeds(double low, double high, double[] w) {
    Interval speeds = Interval.EMPTY.including(at(low, w)).including(at(high, w));
    for (double inflection : shape.inflections()) {
      if (low < inflection && inflection < high) {
        speeds = speeds.including(at(inflection, w));
      }
    }
    for (int part = 1; part < PARTS && shape.probes().length > 0; part++) {
      speeds = speeds.including(at(low + (high - low) * part / PARTS, w));
    }
    return speeds;
  }

  private double at(double u, double[] w) {
    return speed.at(u, 0, 0, w);
  }
}
