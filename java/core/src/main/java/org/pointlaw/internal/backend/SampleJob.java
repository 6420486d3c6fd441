package org.pointlaw.internal.backend;

import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.sampling.PointSet;

/**
 * One solve for each point of a set.
 *
 * @param scale the spread of the solution's values, to which tolerances are relative
 * @param times the output times, increasing
 */
public record SampleJob(
    Model model,
    PointSet points,
    Stepping stepping,
    FluxShape shape,
    double scale,
    double[] times) {

  /** The number of values in one sample's solution. */
  public int outputPoints() {
    return times.length * model.domain().cells();
  }

  /**
   * See {@link Stepping#isForced}. If so each step is planned afresh; if not, once an output time.
   */
  public boolean isForced() {
    return Stepping.isForced(model.equation(), model.domain());
  }

  /** {@code |d source / du|} as a secant, which stays finite where the tangent is vertical. */
  public Expr stiffness() {
    Expr source = model.equation().source();
    double step = 1e-3 * scale;
    return source.substitute(Expr.U, Expr.U.plus(step)).minus(source).map(Op.ABS).times(1 / step);
  }
}
