package org.pointlaw.internal.plan.survey;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.expression.enclosure.BreakPoints.Cuts;
import org.pointlaw.internal.expression.enclosure.Clearance;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.scheme.StepLimit;

/**
 * How short equal steps must be to follow what changes in time: sources, velocities and inflows.
 *
 * @param step infinite if nothing changes
 * @param key the problem file's key for the term that needs the shortest
 */
public record Forcing(double step, String key) {
  private static final Forcing NONE = new Forcing(Double.POSITIVE_INFINITY, "");

  /** The limit on how often one term may change. */
  private static final int MOST_CUTS = 1 << 22;

  private static final int SCENARIOS = 4;
  private static final int PLACES = 8;

  /** Equal steps miss a share of a pulse's length, but among many pulses the misses cancel. */
  private static final int STEPS_IN_A_PULSE = 64;

  private static final int STEPS_IN_ONE_OF_MANY = 8;
  private static final int MANY_PULSES = 256;

  /** Of some terms, by key, for a typical u. */
  public static Forcing of(Problem problem, Map<String, List<Expr>> terms, double u) {
    return shortest(problem, terms, u, term -> Clearance.ahead(term, Expr.T, Kind.UNKNOWN));
  }

  /** The same, for what moves in x too. A sample's own {@link StepLimit} follows the rest. */
  public static Forcing ofTravelling(Problem problem, Map<String, List<Expr>> terms, double u) {
    return shortest(problem, terms, u, Forcing::travelling);
  }

  /** In time at a fixed place, of the features that depend on both. */
  static Clearance travelling(List<Expr> terms) {
    return Clearance.along(
        terms,
        Map.of(Expr.T, Expr.ONE),
        part -> part.dependsOn(Kind.SPACE) && !part.dependsOn(Kind.UNKNOWN));
  }

  private static Forcing shortest(
      Problem problem,
      Map<String, List<Expr>> terms,
      double u,
      Function<List<Expr>, Clearance> clearance) {
    Interval times = new Interval(0, problem.output().lastTime());
    Forcing shortest = NONE;
    for (Map.Entry<String, List<Expr>> entry : new TreeMap<>(terms).entrySet()) {
      for (Expr term : times.width() > 0 ? entry.getValue() : List.<Expr>of()) {
        Clearance own = clearance.apply(List.of(term));
        double step = own.isUnlimited() ? NONE.step : step(problem, entry.getKey(), term, own, u);
        shortest = step < shortest.step ? new Forcing(step, entry.getKey()) : shortest;
      }
    }
    return shortest;
  }

  private static double step(Problem problem, String key, Expr term, Clearance own, double u) {
    Interval times = new Interval(0, problem.output().lastTime());
    BreakPoints points = new BreakPoints(own, Expr.T);
    Formula value = Formula.of(term);
    Formula toChange = Formula.of(own.toChange());
    List<double[]> tried =
        new Scenarios(problem.variables(), term.randomVariables(), SCENARIOS).ordinary();
    double step = NONE.step;
    for (int n = 0; n < (term.dependsOn(Kind.SPACE) ? PLACES : tried.size()); n++) {
      double x = problem.domain().extent().at((n + 1 / Math.E) / PLACES);
      double[] w = tried.get(n % tried.size());
      Cuts cuts = points.in(times, x, w, MOST_CUTS);
      if (!cuts.complete()) {
        throw new InvalidInputException(
            "%s changes more than the limit of %s times that a stencil can follow"
                .formatted(key, MOST_CUTS));
      }
      for (double t : cuts.among(new double[] {0})) {
        step = Math.min(step, toChange.at(0, x, t, w) / StepLimit.STEPS_IN_A_CHANGE);
      }
      step = Math.min(step, betweenBreaks(cuts, t -> value.at(u, x, t, w)));
    }
    return step;
  }

  /** A pulse lies between two jumps, or spans three kinks. */
  private static double betweenBreaks(Cuts cuts, DoubleUnaryOperator term) {
    int steps = cuts.breaks() > MANY_PULSES ? STEPS_IN_ONE_OF_MANY : STEPS_IN_A_PULSE;
    double step = NONE.step;
    double lastJump = Double.NEGATIVE_INFINITY;
    for (int n = 0; n < cuts.breaks(); n++) {
      if (cuts.jumpsAt(n, term)) {
        step = Math.min(step, (cuts.placeOf(n) - lastJump) / steps);
        lastJump = cuts.placeOf(n);
      }
      step = n < 2 ? step : Math.min(step, (cuts.placeOf(n) - cuts.placeOf(n - 2)) / 8);
    }
    return step;
  }
}
