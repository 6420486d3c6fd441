package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.plan.marginal.LawField;
import org.pointlaw.internal.plan.marginal.LawField.Summary;
import org.pointlaw.internal.plan.marginal.Marginals;
import org.pointlaw.internal.plan.waves.TracedWave;
import org.pointlaw.internal.problem.distribution.Moments;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.AdaptiveCdf;
import org.pointlaw.internal.result.statistics.Levels;
import org.pointlaw.internal.scheme.characteristic.Course;
import org.pointlaw.internal.scheme.characteristic.Foot;
import org.pointlaw.internal.scheme.characteristic.Tracer;

/**
 * The law at a point where the speed does not depend on u and the equation is not random. All
 * levels then share one foot, so the data's law is needed at that position alone, and no table
 * stands between. It is little work, which the host does on every back end. Thread-safe.
 */
final class FootLaws {
  private final Marginals marginals;
  private final Levels levels;
  private final Interval extremeRange;
  private final TracedWave.Route route;

  FootLaws(Plan<ScalarStudy> plan, Interval extremeRange) {
    this.extremeRange = extremeRange;
    marginals = plan.study().marginals();
    levels = plan.levels().get(0);
    route = TracedWave.Route.of(plan.study().equation(), plan.problem().domain(), extremeRange);
  }

  /** The moments and quantiles alone, for a linear equation. */
  Summary summary(double x, double t) {
    Foot foot = footOf(x, t);
    return marginals
        .of(foot.entry())
        .summary(foot.place(), levels.probabilities())
        .transformed(foot.offset(), foot.gain());
  }

  PointLaw at(double x, double t) {
    Foot foot = footOf(x, t);
    double[] probes = levels.probes();
    if (Double.isNaN(foot.place())) {
      Arrays.fill(probes, Double.NaN);
      return levels.report(probes, Moments.certain(Double.NaN), levels.probabilities());
    }
    LawField.Local data = marginals.of(foot.entry()).at(foot.place());
    UnaryOperator<double[]> cdf = wanted -> data.cdf(tracedBack(wanted, foot, x, t));
    Summary summary =
        route.levels() == null
            ? data.summary(levels.probabilities()).transformed(foot.offset(), foot.gain())
            : integrated(cdf);
    return levels.report(cdf.apply(probes), summary.moments(), summary.quantiles());
  }

  private Foot footOf(double x, double t) {
    return route.feet().tracer().footOf(x, t, Formula.NO_VARIABLES);
  }

  private double[] tracedBack(double[] wanted, Foot foot, double x, double t) {
    Course course = route.levels();
    if (course == null) {
      return Arrays.stream(wanted).map(level -> (level - foot.offset()) / foot.gain()).toArray();
    }
    Tracer tracer = course.tracer();
    double[] origins = new double[wanted.length];
    for (int k = 0; k < origins.length; k++) {
      tracer.back(x, wanted[k], t, Formula.NO_VARIABLES);
      origins[k] = tracer.value();
    }
    return origins;
  }

  private Summary integrated(UnaryOperator<double[]> cdf) {
    AdaptiveCdf law =
        new AdaptiveCdf(extremeRange, levels.probabilities(), levels.rounding(), AdaptiveCdf.FINE);
    while (law.wanted().length > 0) {
      law.accept(cdf.apply(law.wanted()));
    }
    return new Summary(law.moments(), law.quantiles());
  }
}
