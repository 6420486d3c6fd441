package org.pointlaw.internal.plan.survey;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.Box;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.expression.enclosure.BreakPoints.Cuts;
import org.pointlaw.internal.expression.enclosure.Extremes;
import org.pointlaw.internal.problem.Equation;

/**
 * Finds the values that no solution can pass, where they guard a singularity: a depth of 0 under a
 * power, or a concentration of 0 above the pole of a Monod source. A step that overshoots such a
 * bound must not read the equation beyond it.
 */
final class ValueBounds {
  /** How far from the data singularities are looked for, in their magnitude. */
  private static final double SEARCHED = 100;

  /** Data may pass a bound by this share of their magnitude. */
  static final double ROUNDING = 1e-13;

  private static final int MOST_CUTS = 1024;

  private final Equation equation;
  private final Box box;
  private final double[] w;
  private final Formula all;
  private final BreakPoints breakPoints;

  /** With the places, times and random variables of the box; w is a typical sample. */
  ValueBounds(Equation equation, Box box, double[] w) {
    this.equation = equation;
    this.box = box;
    this.w = w;
    Expr sum = equation.coefficient().plus(equation.speed()).plus(equation.source());
    all = Formula.of(sum);
    breakPoints = new BreakPoints(List.of(sum), Expr.U, Kind.SPACE, Kind.TIME);
  }

  /** For data in the given interval. An end that has no such bound is infinite. */
  Interval around(Interval data) {
    if (equation.isLinear() || !breakPoints.clearance().hasBreaks() || !(data.width() >= 0)) {
      return Interval.ALL;
    }
    return new Interval(bound(data.low(), -1, data), bound(data.high(), 1, data));
  }

  private double bound(double end, int outward, Interval data) {
    double size = new Interval(0, data.magnitude()).scale();
    Interval searched =
        Interval.of(end - outward * 1e-9 * size).including(end + outward * SEARCHED * size);
    Cuts cuts = breakPoints.in(searched, w, MOST_CUTS);
    List<Double> candidates = new ArrayList<>();
    for (int n = 0; n < cuts.breaks(); n++) {
      double place = rounded(cuts.placeOf(n), size);
      if (equation.hasSource() || !Double.isFinite(at(place + outward * 1e-6 * size))) {
        candidates.add(place);
      }
    }
    if (candidates.stream().anyMatch(place -> outward * place > 0)) {
      candidates.add(0.0);
    }
    return candidates.stream()
        .filter(
            place -> outward * (place - end) >= -ROUNDING * size && isImpassable(place, outward))
        .min(Comparator.comparingDouble(place -> outward * place))
        .orElse(outward * Double.POSITIVE_INFINITY);
  }

  /** The number that the user wrote, which is known only to the precision of the cuts. */
  private static double rounded(double place, double size) {
    int decimals = 9 - (int) Math.ceil(Math.log10(size));
    return BigDecimal.valueOf(place).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }

  private boolean isImpassable(double value, int outward) {
    return Double.isFinite(at(value))
        && Extremes.isNeverPositive(
            equation.source().times(outward), box.with(Expr.U, Interval.of(value)));
  }

  /** An interval, widened by up to a margin at each end, but never to a singularity. */
  Interval widened(Interval interval, double margin) {
    return new Interval(
        lastDefined(interval.low(), beforePoles(interval.low(), interval.low() - margin)),
        lastDefined(interval.high(), beforePoles(interval.high(), interval.high() + margin)));
  }

  private double beforePoles(double inside, double outside) {
    Interval way = Interval.of(inside).including(outside);
    Cuts cuts = way.width() > 0 ? breakPoints.in(way, w, MOST_CUTS) : Cuts.NONE;
    double last = outside;
    for (int n = 0; n < cuts.breaks(); n++) {
      double halfway = (inside + cuts.placeOf(n)) / 2;
      boolean nearer = Math.abs(halfway - inside) < Math.abs(last - inside);
      last = nearer && cuts.isPoleAt(n, this::at, 1e-3 * way.width()) ? halfway : last;
    }
    return last;
  }

  private double lastDefined(double inside, double outside) {
    double good = inside;
    double bad = outside;
    for (int halving = 0; halving < 60 && good != bad; halving++) {
      double tried = halving == 0 ? bad : (good + bad) / 2;
      if (Double.isFinite(at(tried))) {
        good = tried;
      } else {
        bad = tried;
      }
    }
    return good;
  }

  private double at(double u) {
    return all.at(u, box.of(Expr.X).at(Survey.TYPICAL_SHARE), 0, w);
  }
}
