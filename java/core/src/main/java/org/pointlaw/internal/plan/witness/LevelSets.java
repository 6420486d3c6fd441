package org.pointlaw.internal.plan.witness;

import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.ScalarModel;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.scheme.characteristic.Course;
import org.pointlaw.internal.scheme.characteristic.Tracer;

/** One sample as the direct methods see it: each level goes back along its own characteristic. */
final class LevelSets {
  private static final int HALVINGS = 14;

  private final Interval states;
  private final Tracer tracer;
  private final Formula initial;
  private final Inflows inflows;
  private final double[] w;

  LevelSets(ScalarModel model, Course levels, double[] w) {
    this.w = w;
    states = levels.states();
    tracer = levels.tracer();
    initial = Formula.of(model.initial());
    inflows = new Inflows(model.domain().inflows());
  }

  /** By how much a level, once traced back, exceeds the data there. The CDF counts the sign. */
  double excess(double x, double level, double t) {
    tracer.back(x, level, t, w);
    Side entry = tracer.entry();
    return tracer.value()
        - (entry == null
            ? initial.at(0, tracer.foot(), 0, w)
            : inflows.at(entry, tracer.time(), w));
  }

  /** The last trace. */
  Tracer tracer() {
    return tracer;
  }

  /** The level, among the given ones, at which the excess changes sign. */
  double value(double x, double t, Interval values) {
    Interval bracket = states.clamp(values);
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = bracket.at(0.5);
      boolean above = excess(x, middle, t) >= 0;
      bracket = new Interval(above ? bracket.low() : middle, above ? middle : bracket.high());
    }
    return bracket.at(0.5);
  }
}
