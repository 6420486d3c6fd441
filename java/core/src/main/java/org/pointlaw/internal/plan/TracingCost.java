package org.pointlaw.internal.plan;

import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.scheme.characteristic.Course;
import org.pointlaw.internal.scheme.characteristic.LevelTracer;
import org.pointlaw.internal.scheme.characteristic.Origins;

/**
 * Judges what {@code characteristics} would cost for a random flux with a source, by a rehearsal in
 * a few cells with the variables at their medians. It counts steps of traces and never reads a
 * clock, so every machine and every shard chooses alike.
 */
final class TracingCost {
  /** Added to the reason for sampling. */
  static final String TOO_LONG =
      "; method characteristics would spare the stencil, but its traces would take long";

  /** About half a minute on two cores. */
  private static final double ALWAYS_AFFORDABLE = 3e8;

  /** What a stencil's default samples cost for one cell and one of their time steps. */
  private static final double STENCIL_UPDATE = 800;

  /** What it costs to read the data's CDF at an interpolated origin. */
  private static final double READING = 0.5;

  private static final int PLACES = 16;
  private static final int BISECTIONS = 12;

  private TracingCost() {}

  static boolean isAffordable(ScalarStudy study) {
    Problem problem = study.problem();
    Equation equation = study.equation();
    Domain domain = problem.domain();
    double[] times = problem.output().times();
    double stencil = STENCIL_UPDATE * domain.cells() * domain.cells();
    int conditions = study.conditions();
    double rehearsals = (double) domain.cells() / PLACES * times.length * conditions;
    double budget = Math.max(ALWAYS_AFFORDABLE, stencil) / rehearsals;

    Interval states = study.survey().extremeRange().hull(study.survey().states());
    LevelTracer tracer = LevelTracer.factory(Course.ofLevels(equation, domain, states)).get();
    tracer.begin(times[times.length / 2], study.survey().medians());
    // With no other variables a conditional law is one value, which bisection finds.
    boolean sharp = equation.randomVariables().containsAll(study.samples().usedVariables());
    int count = sharp ? BISECTIONS : 2 * problem.output().levels() + 100;
    Interval likelyRange = study.survey().likelyRange();
    for (int place = 0; place < PLACES; place++) {
      double share = (place + 1.0 / 3) / PLACES;
      Origins origins = new Origins(domain.extent().at(share), states);
      for (int k = 0; k < count; k++) {
        double level = likelyRange.at(sharp ? bisection(share, k) : (k + 0.5) / count);
        origins.of(level, tracer);
        if (!sharp) {
          origins.expectNear(level, tracer);
        }
        if (!(tracer.steps() + READING * PLACES * count <= budget)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The point of [0, 1] that bisection toward a target tries after so many halvings. */
  private static double bisection(double target, int halvings) {
    return Math.scalb(Math.floor(Math.scalb(target, halvings)) + 0.5, -halvings);
  }
}
