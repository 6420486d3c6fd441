package org.pointlaw.internal.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.FluxShape;
import org.pointlaw.internal.backend.FluxShape.Curvature;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Interval;

/** Finds where a flux's speed rises and falls, from its values: a'' alone would miss the kinks. */
final class Curvatures {
  private static final int POINTS = 1025;
  private static final int MOST_INFLECTIONS = 64;
  private static final double[] PROBES = {0.25, 0.5, 0.75};

  private final List<Double> inflections = new ArrayList<>();
  private boolean rises;
  private boolean falls;

  private Curvatures() {}

  /** The shape over {@code reach}, looked at most closely over {@code bulk}. */
  static FluxShape of(Equation equation, Interval bulk, Interval reach, List<double[]> scenarios) {
    if (!equation.canShock()) {
      return FluxShape.LINEAR;
    }
    boolean random = equation.speed().dependsOn(Kind.RANDOM);
    Formula speed = Formula.of(equation.speed());
    double[] points = new double[3 * POINTS];
    System.arraycopy(new Interval(reach.low(), bulk.low()).points(POINTS), 0, points, 0, POINTS);
    System.arraycopy(bulk.points(POINTS), 0, points, POINTS, POINTS);
    System.arraycopy(
        new Interval(bulk.high(), reach.high()).points(POINTS), 0, points, 2 * POINTS, POINTS);
    Curvatures found = new Curvatures();
    for (double[] w : random ? scenarios : scenarios.subList(0, 1)) {
      found.scan(points, u -> speed.at(u, 0, 0, w), !random);
    }
    double[] none = {};
    if (!found.rises || !found.falls) {
      return new FluxShape(found.falls ? Curvature.CONCAVE : Curvature.CONVEX, none, none);
    }
    if (found.inflections.size() > MOST_INFLECTIONS) {
      throw new InvalidInputException(
          "equation.flux has more than the limit of "
              + MOST_INFLECTIONS
              + " inflections in "
              + reach);
    }
    double[] located = found.inflections.stream().mapToDouble(Double::doubleValue).toArray();
    return new FluxShape(Curvature.MIXED, located, random ? PROBES.clone() : none);
  }

  private void scan(double[] points, DoubleUnaryOperator speed, boolean locate) {
    double largest = 0;
    for (int i = POINTS; i < 2 * POINTS; i++) {
      double size = Math.abs(speed.applyAsDouble(points[i]));
      largest = Double.isFinite(size) ? Math.max(largest, size) : largest;
    }
    int trend = 0;
    int extreme = -1;
    double extremeSpeed = Double.NaN;
    for (int i = 0; i < points.length; i++) {
      double value = speed.applyAsDouble(points[i]);
      double change = value - extremeSpeed;
      double noise = 1e-10 * Math.max(largest, Math.abs(value));
      if (!Double.isFinite(value) || Math.abs(change) <= noise) {
        continue;
      }
      int direction = extreme < 0 ? 0 : (int) Math.signum(change);
      if (locate && direction * trend < 0) {
        inflections.add(peak(speed, trend, points[Math.max(extreme - 1, 0)], points[i]));
      }
      rises |= direction > 0;
      falls |= direction < 0;
      trend = direction;
      extreme = i;
      extremeSpeed = value;
    }
  }

  /**
   * Where {@code sign * speed} is greatest. It zooms in on the best of a few, so jumps do no harm.
   */
  private static double peak(DoubleUnaryOperator speed, int sign, double low, double high) {
    double best = low;
    Interval bracket = new Interval(low, high);
    for (int zoom = 0; zoom < 12; zoom++) {
      for (double u : bracket.points(17)) {
        if (sign * speed.applyAsDouble(u) > sign * speed.applyAsDouble(best)) {
          best = u;
        }
      }
      double half = bracket.width() / 16;
      bracket = new Interval(Math.max(low, best - half), Math.min(high, best + half));
    }
    return best;
  }
}
