package org.pointlaw.internal.cpu;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.SpeedBound;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.sweep.LaneArray;

/** Measures what limits each lane's next step: its fastest wave, and its source's stiffness. */
final class StepPlanner {
  private static final int STIFFNESS = 0;
  private static final int HIGHEST = 1;
  private static final int MINUS_LOWEST = 2;

  /** A state a few ulps past a sonic point at the edge of the data is still on it. */
  private static final double ROUNDING = 1e-14;

  private record Bound(double low, double high, double[] variables, Interval speeds) {}

  private final Lines lines;
  private final Inflows inflows;
  private final SpeedBound speedBound;
  private final LineKernel.Maxima maxima;
  private final Side[] inflowSides;
  private final double[][] found;
  private final @Nullable Bound[] bounds;

  StepPlanner(SampleJob job, Lines lines, LineKernel kernel, Inflows inflows) {
    this.lines = lines;
    this.inflows = inflows;
    speedBound = new SpeedBound(lines.equation, lines.shape);
    List<Expr> measured =
        lines.equation.hasFlux()
            ? List.of(job.stiffness(), Expr.U, Expr.U.negate())
            : List.of(job.stiffness(), lines.equation.speed().map(Op.ABS));
    maxima = job.isForced() ? kernel.maxima(measured) : new ScalarMaxima(lines, measured);
    inflowSides = lines.domain.inflows().keySet().toArray(Side[]::new);
    bounds = new Bound[lines.lanes];
    found = new double[measured.size()][lines.lanes];
  }

  /**
   * Sets the lanes' speeds from the state, and from the coefficients and inflows both now and at
   * the latest time at which the step may end.
   */
  void measure(LaneArray u, double[] latest) {
    for (double[] row : found) {
      Arrays.fill(row, Double.NEGATIVE_INFINITY);
    }
    maxima.raise(u, lines.time, found);
    if (lines.equation.dependsOn(Kind.TIME)) {
      maxima.raise(u, latest, found);
    }
    // A source could carry a value past the sonic point within the step.
    lines.allRightward = lines.equation.hasFlux() && !lines.equation.hasSource();
    for (int lane = 0; lane < lines.lanes; lane++) {
      if (lines.equation.hasFlux()) {
        Interval speeds = fluxSpeeds(lane, latest[lane]);
        lines.speed[lane] = speeds.magnitude();
        lines.allRightward &= speeds.low() >= -ROUNDING * speeds.high();
      } else {
        lines.speed[lane] = found[HIGHEST][lane];
      }
    }
  }

  double stiffness(int lane) {
    return Math.max(found[STIFFNESS][lane], 0);
  }

  private Interval fluxSpeeds(int lane, double latest) {
    double low = -found[MINUS_LOWEST][lane];
    double high = found[HIGHEST][lane];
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
      known = new Bound(low, high, w, speedBound.speeds(low, high, w));
      bounds[lane] = known;
    }
    return known.speeds;
  }
}
