package org.pointlaw.internal.method.sampled;

import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.plan.StepLimits;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.sampling.Draws;

/** Puts a back end's fault into words that name the key, the place and the sample. */
public final class SampleFaults {
  private SampleFaults() {}

  public static InvalidInputException explain(SampleFault fault, SampleJob job) {
    Model model = job.model();
    double[] w = new Draws(model.variables()).sample(job.points(), fault.sample());
    String sample = " in sample " + fault.sample() + " (" + model.describe(w) + ")";
    String when = " at t = " + Text.number(fault.time());
    String detail = Text.number(fault.detail());
    return switch (fault.kind()) {
      case INITIAL_DATA ->
          new InvalidInputException(
              model.initialKey() + " is not finite at x = " + detail + sample + model.limits());
      case SOLUTION ->
          new InvalidInputException(
              suspect(model, fault.time(), w)
                  + ": the solution or its speed is not finite"
                  + when
                  + (Double.isNaN(fault.detail()) ? "" : ", x = " + detail)
                  + sample
                  + model.limits()
                  + (job.stepping().precision() == Precision.SINGLE
                      ? ". Single precision overflows past 3e38; try --precision double"
                      : ""));
      case UNSTABLE_STEP -> StepLimits.unstable(job.stepping(), fault.detail(), when + sample);
      case TOO_MANY_STEPS -> StepLimits.tooMany(fault.detail(), when + sample);
      case WRONG_CURVATURE ->
          new InvalidInputException(
              "scheme exact does not apply: equation.flux changes its curvature near u = "
                  + detail
                  + sample
                  + "; use central-upwind");
    };
  }

  private static String suspect(Model model, double time, double[] w) {
    for (Side side : Side.values()) {
      var inflow = model.domain().inflows().get(side);
      if (inflow != null && !Double.isFinite(Formula.of(inflow).at(0, 0, time, w))) {
        return side.key();
      }
    }
    return model.equation().hasSource()
        ? "equation.source or " + model.equation().key()
        : model.equation().key();
  }
}
