package org.pointlaw.internal.backend.cpu.stencil;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.Subsystem;
import org.pointlaw.internal.backend.cpu.sweep.LaneArray;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.scheme.SpeedBound;
import org.pointlaw.internal.scheme.Stencil;

/** Measures what limits each lane's next step: its fastest wave, and its source's stiffness. */
final class StepPlanner {
  /** See {@link Stencil#limits}. */
  private static final int STIFFNESS = 0;

  private static final int HIGHEST = 1;
  private static final int MINUS_LOWEST = 2;

  /** A state a few ulps past a sonic point at the edge of the data is still on it. */
  private static final double ROUNDING = 1e-14;

  private record Bound(double low, double high, double[] variables, Interval speeds) {}

  private final Lines lines;
  private final Inflows inflows;
  private final @Nullable SpeedBound speedBound;
  private final Side[] inflowSides;
  private final @Nullable Bound[] bounds;
  private final LineStepper stepper;
  private final Expr speed;
  private final int limits;
  private final LaneArray found;
  private final Consumer<double[]> maxima;
  private final boolean unsteady;
  private final boolean staysRightward;

  StepPlanner(Subsystem subsystem, Lines lines, LineStepper stepper) {
    this.lines = lines;
    Stencil stencil = subsystem.stencil();
    inflows = new Inflows(lines.domain.inflows());
    speedBound =
        stencil
            .equations()
            .scalar()
            .filter(Equation::hasFlux)
            .map(flux -> new SpeedBound(flux, stencil.shape()))
            .orElse(null);
    inflowSides = lines.domain.inflows().keySet().toArray(Side[]::new);
    bounds = new Bound[lines.lanes];
    List<Expr> measured = stencil.limits(subsystem.bounds());
    this.stepper = stepper;
    speed = measured.get(HIGHEST);
    limits = measured.size();
    found = new LaneArray(lines.shape.precision(), limits * lines.lanes);
    maxima =
        stepper.maxima(
            stencil.plansEveryStep() ? lines.shape : lines.shape.scalar(), measured, found);
    unsteady = measured.stream().anyMatch(limit -> limit.dependsOn(Kind.TIME));
    // A source could carry a value past the sonic point within the step.
    staysRightward = speedBound != null && !stencil.equations().hasSource();
  }

  /**
   * Sets the lanes' speeds from the state, and from the coefficients and inflows both now and at
   * the latest time at which the step may end.
   */
  void measure(double[] latest) {
    found.fill(0, limits * lines.lanes, Double.NEGATIVE_INFINITY);
    maxima.accept(lines.time);
    if (unsteady) {
      maxima.accept(latest);
    }
    lines.allRightward = staysRightward;
    for (int lane = 0; lane < lines.lanes; lane++) {
      if (speedBound == null) {
        lines.speed[lane] = found(HIGHEST, lane);
      } else {
        Interval speeds = fluxSpeeds(speedBound, lane, latest[lane]);
        lines.speed[lane] = speeds.magnitude();
        lines.allRightward &= speeds.low() >= -ROUNDING * speeds.high();
      }
    }
  }

  /** Where a lane's speed is infinite, which says that its law is not hyperbolic; else NaN. */
  double whereSpeedFails(int lane) {
    return stepper.whereInfinite(speed, lane);
  }

  double stiffness(int lane) {
    return Math.max(found(STIFFNESS, lane), 0);
  }

  private double found(int limit, int lane) {
    return found.get(limit * lines.lanes + lane);
  }

  private Interval fluxSpeeds(SpeedBound bound, int lane, double latest) {
    double low = -found(MINUS_LOWEST, lane);
    double high = found(HIGHEST, lane);
    for (Side side : inflowSides) {
      double now = inflows.at(side, lines.time[lane], lines.variables[lane]);
      double then = inflows.at(side, latest, lines.variables[lane]);
      low = Math.min(low, Math.min(now, then));
      high = Math.max(high, Math.max(now, then));
    }
    // Often the extremes stay as they are from step to step, and bounding the speeds is slow.
    Bound known = bounds[lane];
    double[] w = lines.variables[lane];
    if (known == null || known.low != low || known.high != high || known.variables != w) {
      known = new Bound(low, high, w, bound.speeds(low, high, w));
      bounds[lane] = known;
    }
    return known.speeds;
  }
}
