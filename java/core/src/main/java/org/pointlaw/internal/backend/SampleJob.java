package org.pointlaw.internal.backend;

import java.util.ArrayList;
import java.util.List;
import org.pointlaw.internal.characteristic.Transport;
import org.pointlaw.internal.enclosure.BreakPoints;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.sampling.PointSet;

/**
 * One solve for each point of a set.
 *
 * @param scale the spread of a typical sample's values, to which tolerances are relative
 * @param bounds what no solution can pass. A stencil's overshoot is taken back at output times
 * @param times the output times, increasing
 */
public record SampleJob(
    Model model,
    PointSet points,
    Stepping stepping,
    FluxShape shape,
    double scale,
    Interval bounds,
    double[] times) {
  /** For an equation with no singularity to guard against. */
  public SampleJob(
      Model model,
      PointSet points,
      Stepping stepping,
      FluxShape shape,
      double scale,
      double[] times) {
    this(model, points, stepping, shape, scale, Interval.ALL, times);
  }

  /** For the exact scheme, where the speed does not depend on u. */
  public Transport transport() {
    return Transport.of(model, bounds, scale);
  }

  /** See {@link StepLimit}. */
  public Expr stepLimit() {
    List<Expr> terms = new ArrayList<>(model.domain().inflows().values());
    terms.addAll(List.of(model.equation().speed(), model.equation().source()));
    return StepLimit.of(terms, stepping);
  }

  /** Where the exact scheme must cut the initial data. */
  public BreakPoints initialBreaks() {
    return new BreakPoints(List.of(model.initial()), Expr.X);
  }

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
    // A jump at a bound needs no short steps, since what overshoots the bound is taken back.
    Interval starts = new Interval(bounds.low() + 1e-3 * step, bounds.high() - 1.001 * step);
    Expr start = starts.nearestTo(Expr.U);
    Expr rise = source.substitute(Expr.U, start.plus(step)).minus(source.substitute(Expr.U, start));
    return rise.map(Op.ABS).times(1 / step);
  }
}
