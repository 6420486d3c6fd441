package org.pointlaw.internal.plan.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.Box;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.expression.enclosure.BreakPoints.Cuts;
import org.pointlaw.internal.expression.enclosure.Extremes;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.result.statistics.Sorted;
import org.pointlaw.internal.scheme.FluxShape;
import org.pointlaw.internal.scheme.FluxShape.Curvature;
import org.pointlaw.internal.support.io.Text;

/**
 * Finds where a flux's speed rises and falls. Its values on both sides of every break point show
 * the kinks, which a'' would miss, and an enclosure of a'' shows what lies between the samples.
 */
final class Curvatures {
  private static final int POINTS = 257;
  private static final int MOST_CUTS = 1 << 14;
  private static final int MOST_INFLECTIONS = 64;
  private static final double[] PROBES = {0.25, 0.5, 0.75};
  private static final double[] NONE = {};

  /** The samples of a random flux in which inflections are located. */
  private static final int LOCATED_SCENARIOS = 4;

  private final Interval likelyRange;
  private final Interval extremeRange;
  private final Formula flux;
  private final Formula speed;
  private final BreakPoints breakPoints;
  private final List<Double> inflections = new ArrayList<>();
  private boolean rises;
  private boolean falls;
  private double largest;

  private Curvatures(Equation equation, Interval likelyRange, Interval extremeRange) {
    this.likelyRange = likelyRange;
    this.extremeRange = extremeRange;
    flux = Formula.of(equation.coefficient());
    speed = Formula.of(equation.speed());
    breakPoints = new BreakPoints(List.of(equation.coefficient()), Expr.U);
  }

  /** The shape over {@code reach}. Refuses a flux that jumps there. */
  static FluxShape of(
      Equation equation,
      Interval likelyRange,
      Interval extremeRange,
      Box box,
      List<double[]> scenarios) {
    if (!equation.hasFlux()) {
      return FluxShape.LINEAR;
    }
    boolean random = equation.coefficient().dependsOn(Kind.RANDOM);
    Curvatures found = new Curvatures(equation, likelyRange, extremeRange);
    for (int n = 0; n < (random ? scenarios.size() : 1); n++) {
      double[] w = scenarios.get(n);
      found.scan(found.points(w), u -> found.speed.at(u, 0, 0, w), n < LOCATED_SCENARIOS);
    }
    if (!equation.canShock()) {
      return FluxShape.LINEAR;
    }
    if (found.rises && found.falls) {
      return new FluxShape(Curvature.MIXED, found.located(random), random ? PROBES.clone() : NONE);
    }
    return (found.rises || found.falls) && found.curvesTheOtherWay(equation, box)
        ? new FluxShape(Curvature.MIXED, NONE, PROBES.clone())
        : new FluxShape(found.falls ? Curvature.CONCAVE : Curvature.CONVEX, NONE, NONE);
  }

  /** Of a random flux, only the inflections that stay in their places. */
  private double[] located(boolean random) {
    double near = 1e-9 * likelyRange.scale();
    DoubleStream.Builder kept = DoubleStream.builder();
    double[] all = inflections.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    for (int first = 0, end; first < all.length; first = end) {
      end = random ? Sorted.countAtMost(all, all[first] + near) : first + 1;
      if (!random || end - first > 1) {
        kept.add(all[first]);
      }
    }
    double[] located = kept.build().toArray();
    if (located.length > MOST_INFLECTIONS) {
      throw tooMany();
    }
    return located;
  }

  private InvalidInputException tooMany() {
    return new InvalidInputException(
        "equation.flux has more than the limit of "
            + MOST_INFLECTIONS
            + " inflections in "
            + extremeRange);
  }

  private boolean curvesTheOtherWay(Equation equation, Box box) {
    Expr against = Calculus.derivative(equation.speed(), Expr.U).times(falls ? 1 : -1);
    double noise = 1e-7 * largest / likelyRange.scale();
    Interval top =
        Extremes.greatest(
            against,
            box.with(Expr.U, likelyRange),
            found -> found.low() > noise || found.high() <= noise);
    return top.low() > noise;
  }

  /** Increasing values of u that resolve a sample's flux. */
  private double[] points(double[] w) {
    DoubleStream all = DoubleStream.empty();
    for (Interval part :
        List.of(
            new Interval(extremeRange.low(), likelyRange.low()),
            likelyRange,
            new Interval(likelyRange.high(), extremeRange.high()))) {
      Cuts cuts = breakPoints.in(part.padded(4 * BreakPoints.margin(part)), w, MOST_CUTS);
      if (!cuts.complete()) {
        throw tooMany();
      }
      requireContinuous(cuts, w);
      all = DoubleStream.concat(all, Arrays.stream(cuts.among(part.points(POINTS))));
    }
    double[] points = all.toArray();
    Arrays.setAll(points, i -> extremeRange.clamp(points[i]));
    Arrays.sort(points);
    return points;
  }

  private void requireContinuous(Cuts cuts, double[] w) {
    DoubleUnaryOperator value = u -> flux.at(extremeRange.clamp(u), 0, 0, w);
    double size =
        Arrays.stream(likelyRange.points(9)).map(value).map(Math::abs).max().orElseThrow();
    for (int n = 0; n < cuts.breaks(); n++) {
      double jump =
          value.applyAsDouble(cuts.sides()[2 * n + 1]) - value.applyAsDouble(cuts.sides()[2 * n]);

      if (cuts.jumpsAt(n, value) && Math.abs(jump) > 1e-9 * size) {
        double place = cuts.placeOf(n);
        throw new InvalidInputException(
            ("equation.flux jumps by %s at u = %s, which makes waves infinitely fast. Join its two"
                    + " sides, for instance by a steep ramp with min and max")
                .formatted(
                    Text.number(jump, 3),
                    Text.number(Singularities.plain(place, likelyRange.scale()))));
      }
    }
  }

  private void scan(double[] points, DoubleUnaryOperator speed, boolean locate) {
    largest = 0;
    for (double u : likelyRange.points(POINTS)) {
      double size = Math.abs(speed.applyAsDouble(u));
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
        inflections.add(
            peak(speed, trend, points[Math.max(extreme - 1, 0)], points[extreme], points[i]));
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
  private static double peak(
      DoubleUnaryOperator speed, int sign, double low, double guess, double high) {
    double best = guess;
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
