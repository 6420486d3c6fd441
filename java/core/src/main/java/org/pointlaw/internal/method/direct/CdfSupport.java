package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.plan.marginal.LawField;
import org.pointlaw.internal.plan.survey.Survey;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;

/**
 * The interval outside which a direct method's CDF is 0 or 1.
 *
 * <p>Levels outside it move as its ends do. That changes no solution, and keeps the equation from
 * being read where it may be undefined or needlessly fast.
 */
final class CdfSupport {
  private static final double MARGIN_WITH_SOURCE = 0.1;

  private CdfSupport() {}

  static Interval of(ScalarStudy study) {
    Equation equation = study.equation();
    Interval extremeRange = study.survey().extremeRange();
    if (!equation.isRandom()) {
      Domain domain = study.problem().domain();
      extremeRange = extremeRange.hull(bounds(study.marginals().initial(), domain.centres()));
      double[] times = new Interval(0, study.problem().output().lastTime()).points(257);
      for (LawField inflow : study.marginals().inflows().values()) {
        extremeRange = extremeRange.hull(bounds(inflow, times));
      }
    }
    double margin = MARGIN_WITH_SOURCE * study.survey().scale();
    return equation.hasSource()
        ? study.survey().widenedWithinBounds(extremeRange, margin)
        : extremeRange;
  }

  /** The survey's own samples cover a law that has no closed form. */
  private static Interval bounds(LawField law, double[] positions) {
    if (law.isTabulated()) {
      return Interval.EMPTY;
    }
    Formula quantile = Formula.of(law.quantile(Expr.U));
    Interval bounds = Interval.EMPTY;
    for (double p : new double[] {Survey.FAR_TAIL, 1 - Survey.FAR_TAIL}) {
      var values =
          Arrays.stream(positions)
              .map(x -> quantile.at(p, x, 0, Formula.NO_VARIABLES))
              .filter(Double::isFinite)
              .summaryStatistics();
      bounds = bounds.hull(new Interval(values.getMin(), values.getMax()));
    }
    return bounds;
  }
}
