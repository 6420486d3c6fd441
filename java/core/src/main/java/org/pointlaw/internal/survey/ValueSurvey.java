package org.pointlaw.internal.survey;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.characteristic.Tracer;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.survey.DataCurve.Start;

/** Finds the values that samples take up to a time, and refuses those that are not finite. */
final class ValueSurvey {
  private static final int MOST_PLACES = 1024;
  private static final int TRACED_PLACES = 64;
  private static final int CHECKPOINTS = 16;

  private final Model model;
  private final Domain domain;
  private final double horizon;
  private final DataCurve curve;
  private final double[] parameters;
  private final Formula coefficient;
  private final Formula speed;
  private final Formula source;

  ValueSurvey(Model model, double horizon) {
    this.model = model;
    this.horizon = horizon;
    domain = model.domain();
    curve = new DataCurve(model, horizon);
    parameters = curve.parameters(Math.min(domain.cells(), MOST_PLACES));
    coefficient = Formula.of(model.equation().coefficient());
    speed = Formula.of(model.equation().speed());
    source = Formula.of(model.equation().source());
  }

  /**
   * Each scenario's values.
   *
   * @param strict whether to refuse what is not finite; else it is passed over
   */
  Interval[] of(List<double[]> scenarios, boolean strict, Workers workers) {
    return workers.fill(new Interval[scenarios.size()], n -> valuesOf(scenarios.get(n), strict));
  }

  /** Refuses coefficients that are not finite at some place and time, whatever the data. */
  void checkCoefficients(double[] w) {
    Equation equation = model.equation();
    int times = equation.dependsOn(Kind.TIME) ? CHECKPOINTS : 0;
    for (int n = 0; n <= times && !equation.hasFlux(); n++) {
      for (double x : domain.centres()) {
        double t = n == 0 ? 0 : horizon * n / times;
        require(speed.at(0, x, t, w), equation.key(), new Start(x, t, Double.NaN), w);
      }
    }
  }

  private Interval valuesOf(double[] w, boolean strict) {
    Start[] starts = new Start[parameters.length];
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < starts.length; i++) {
      starts[i] = curve.at(parameters[i], w);
      double u = starts[i].u();
      if (strict) {
        require(u, curve.key(parameters[i]), starts[i], w);
        requireFiniteEquation(starts[i], w);
      }
      if (Double.isFinite(u)) {
        low = Math.min(low, u);
        high = Math.max(high, u);
      }
    }
    Interval data = new Interval(low, high);
    return model.equation().hasSource() && horizon > 0 ? withSource(starts, data, w, strict) : data;
  }

  /** Follows evenly spread characteristics and those of the extremes, and the ends' own values. */
  private Interval withSource(Start[] starts, Interval data, double[] w, boolean strict) {
    Tracer tracer = Tracer.ofValues(model.equation(), domain, data.scale());
    int stride = Math.max(1, Math.min(domain.cells(), MOST_PLACES) / TRACED_PLACES);
    Interval values = data;
    for (int i = 0; i < starts.length; i++) {
      boolean isExtreme = starts[i].u() == data.low() || starts[i].u() == data.high();
      if (i % stride == 0 || (isExtreme && (i == 0 || starts[i - 1].u() != starts[i].u()))) {
        values = values.hull(follow(tracer, starts[i], w, strict));
      }
    }
    for (Side side : Side.values()) {
      if (!domain.periodic() && !domain.inflows().containsKey(side)) {
        values = values.hull(fromOpenEnd(side, tracer, data, w));
      }
    }
    return values;
  }

  /**
   * Where an end without inflow points inward, its own value changes by the source and comes in.
   */
  private Interval fromOpenEnd(Side side, Tracer tracer, Interval data, double[] w) {
    Equation resting = Equation.withVelocity(Expr.ZERO, model.equation().source());
    Tracer inPlace = Tracer.ofValues(resting, domain, data.scale());
    Start end = curve.at(side == Side.LEFT ? 0 : 1, w);
    Interval values = Interval.EMPTY;
    for (int n = 1; n <= CHECKPOINTS; n++) {
      if (speed.at(end.u(), end.x(), end.t(), w) * side.inward() >= 0) {
        values = values.hull(follow(tracer, end, w, false));
        inPlace.forward(end.x(), end.u(), end.t(), checkpoint(n), w);
        end = new Start(end.x(), checkpoint(n), inPlace.value());
        values = Double.isFinite(end.u()) ? values.including(end.u()) : values;
      } else {
        end = new Start(end.x(), checkpoint(n), end.u());
      }
    }
    return values;
  }

  private Interval follow(Tracer tracer, Start start, double[] w, boolean strict) {
    Interval values = Interval.EMPTY;
    Start now = start;
    for (int n = 1; n <= CHECKPOINTS; n++) {
      if (checkpoint(n) <= now.t()) {
        continue;
      }
      tracer.forward(now.x(), now.u(), now.t(), checkpoint(n), w);
      if (!Double.isFinite(tracer.value())) {
        if (strict) {
          throw failure("equation.source: the solution turns NaN or infinite just after", now, w);
        }
        break;
      }
      now = new Start(domain.wrap(tracer.position()), checkpoint(n), tracer.value());
      values = values.including(now.u());
      if (!domain.extent().contains(now.x())) {
        break;
      }
    }
    return values;
  }

  private double checkpoint(int n) {
    return horizon * n / CHECKPOINTS;
  }

  private void requireFiniteEquation(Start at, double[] w) {
    String key = model.equation().key();
    require(coefficient.at(at.u(), at.x(), at.t(), w), key, at, w);
    if (!Double.isFinite(speed.at(at.u(), at.x(), at.t(), w))) {
      throw failure(key + ": its derivative, the wave speed, is not finite at", at, w);
    }
    require(source.at(at.u(), at.x(), at.t(), w), "equation.source", at, w);
  }

  private void require(double value, String key, Start at, double[] w) {
    if (!Double.isFinite(value)) {
      throw failure(key + " is not finite: it is " + Text.number(value) + " at", at, w);
    }
  }

  private InvalidInputException failure(String what, Start at, double[] w) {
    String value = Double.isFinite(at.u()) ? ", u = " + Text.number(at.u()) : "";
    return new InvalidInputException(
        "%s x = %s, t = %s%s, in the sample with %s%s"
            .formatted(
                what,
                Text.number(at.x()),
                Text.number(at.t()),
                value,
                model.describe(w),
                model.limits()));
  }

  static Interval hull(Interval[] intervals) {
    return Arrays.stream(intervals).reduce(Interval.EMPTY, Interval::hull);
  }
}
