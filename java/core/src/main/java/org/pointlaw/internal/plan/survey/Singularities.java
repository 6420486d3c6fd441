package org.pointlaw.internal.plan.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Readings;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.Box;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.expression.enclosure.BreakPoints.Cuts;
import org.pointlaw.internal.expression.enclosure.Enclosure;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.ScalarModel;
import org.pointlaw.internal.support.io.Text;

/** Looks for what makes a result doubtful whatever the method: poles, and tails without moments. */
final class Singularities {
  private static final int MOST_CUTS = 1 << 15;

  /**
   * The extreme range over the likely range, past which the variance lies in the far tail. It is
   * 316 for the lightest power law that has no variance.
   */
  private static final double HEAVY_TAILS = 200;

  private final ScalarModel model;
  private final Survey survey;
  private final Scenarios scenarios;
  private final Box box;

  Singularities(ScalarModel model, Survey survey, Scenarios scenarios) {
    this.model = model;
    this.survey = survey;
    this.scenarios = scenarios;
    box = survey.box();
  }

  List<String> poles() {
    List<String> warnings = new ArrayList<>();
    Equation equation = model.equation();
    for (Expr variable : List.of(Expr.U, Expr.X, Expr.T)) {
      pole(equation.source(), "equation.source", variable).ifPresent(warnings::add);
      pole(equation.coefficient(), equation.key(), variable).ifPresent(warnings::add);
    }
    pole(model.initial(), model.initialKey(), Expr.X).ifPresent(warnings::add);
    model
        .domain()
        .inflows()
        .forEach((side, value) -> pole(value, side.key(), Expr.T).ifPresent(warnings::add));
    return warnings;
  }

  /** One at an end of the interval is never crossed, as that of 1/x is not on a ray. */
  private Optional<String> pole(Expr term, String key, Expr variable) {
    Kind kind = variable.variable().kind();
    Interval inside = box.of(variable).padded(-1e-9 * box.of(variable).width());
    if (!term.dependsOn(kind)
        || term.op() == Op.MEMBER
        || term.op() == Op.TABLE_QUANTILE
        || !canBeInfinite(term)
        || !(inside.width() > 0)) {
      return Optional.empty();
    }
    Map<Expr, Expr> others = new HashMap<>();
    for (Expr other : List.of(Expr.U, Expr.X, Expr.T)) {
      others.put(
          other, other.equals(variable) ? Expr.U : Expr.of(box.of(other).at(Survey.TYPICAL_SHARE)));
    }
    Expr line = term.substitute(others);
    double[] w = scenarios.medians();
    Formula formula = Formula.of(line);
    Cuts cuts = new BreakPoints(List.of(line), Expr.U).in(inside, w, MOST_CUTS);
    String name = kind == Kind.UNKNOWN ? "u" : kind == Kind.SPACE ? "x" : "t";
    return IntStream.range(0, cuts.breaks())
        .filter(n -> cuts.isPoleAt(n, s -> formula.at(s, 0, 0, w), 1e-3 * inside.width()))
        .mapToObj(
            n ->
                "%s has a pole at %s = %s, so the solution may not exist past it"
                    .formatted(key, name, Text.number(plain(cuts.placeOf(n), inside.width()))))
        .findFirst();
  }

  /** A break's place for a message: 0, if that is as near as a search over the width can tell. */
  static double plain(double place, double width) {
    return Math.abs(place) < 1e-10 * width ? 0 : place;
  }

  private boolean canBeInfinite(Expr term) {
    return !Double.isFinite(new Enclosure(term).on(box).width());
  }

  Optional<String> whyNoMoments() {
    Map<String, Expr> terms = new LinkedHashMap<>();
    terms.put(model.initialKey(), model.initial());
    model.domain().inflows().forEach((side, value) -> terms.put(side.key(), value));
    terms.put("equation.source", model.equation().source().substitute(Expr.U, Expr.ZERO));
    for (Map.Entry<String, Expr> term : terms.entrySet()) {
      if (hasPoleInVariables(Readings.pointwise(term.getValue(), Set.of()))) {
        return Optional.of(term.getKey() + " has a pole within the range of its random variables");
      }
    }
    return hasHeavyTails() ? Optional.of("the tails are very heavy") : Optional.empty();
  }

  /** A rare outcome of a discrete variable is no tail. */
  private boolean hasHeavyTails() {
    double extremeRange = survey.extremeRange().width() / HEAVY_TAILS;
    return extremeRange > survey.scale()
        && extremeRange
            > scenarios.extreme(Survey.LIKELY_TAIL, Survey.LIKELY_TAIL, Survey.FAR_TAIL).stream()
                .map(survey::valuesOf)
                .reduce(survey.likelyRange(), Interval::hull)
                .width();
  }

  /** Walks along each variable, at a few places and times. */
  private boolean hasPoleInVariables(Expr term) {
    if (!term.dependsOn(Kind.RANDOM) || !canBeInfinite(term)) {
      return false;
    }
    for (Expr part : term.nodes()) {
      boolean divides = part.op() == Op.DIVIDE || part.op() == Op.POWER || part.op() == Op.TAN;
      if (divides && part.dependsOn(Kind.RANDOM) && canBeInfinite(part) && blowsUp(term, part)) {
        return true;
      }
    }
    return false;
  }

  private boolean blowsUp(Expr term, Expr part) {
    for (int variable : scenarios.walkable(part.randomVariables())) {
      Interval range = box.of(Expr.random(variable));
      for (double share : new double[] {Survey.TYPICAL_SHARE, 1 - Survey.TYPICAL_SHARE}) {
        Map<Expr, Expr> line =
            Map.of(
                Expr.X,
                Expr.of(box.of(Expr.X).at(share)),
                Expr.T,
                Expr.of(box.of(Expr.T).at(share)),
                Expr.random(variable),
                Expr.U);
        double[] w = scenarios.medians();
        Formula own = Formula.of(part.substitute(line));
        Formula whole = Formula.of(term.substitute(line));
        Cuts cuts = new BreakPoints(List.of(part.substitute(line)), Expr.U).in(range, w, 1024);
        for (int n = 0; n < cuts.breaks(); n++) {
          // A pulse may be off at the places tried, and then the whole says nothing.
          boolean isOff = whole.at(cuts.sides()[2 * n], 0, 0, w) == 0;
          Formula telling = isOff ? own : whole;
          if (cuts.isPoleAt(n, v -> telling.at(v, 0, 0, w), 1e-3 * range.width())) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
