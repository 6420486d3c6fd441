package org.pointlaw.internal.cpu;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.SpeedBound;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.sweep.LaneArray;

/** Measures what limits each lane's next step: its fastest wave, and its source's stiffness. */
final class StepPlanner {
  private static final int STIFFNESS = 0;
  private static final int HIGHEST = 1;
  private static final int MINUS_LOWEST = 2;

  private final Lines lines;
  private final Inflows inflows;
  private final SpeedBound speedBound;
  private final LineKernel.Maxima maxima;
  private final Side[] inflowSides;
  private final double[][] found;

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
    for (int lane = 0; lane < lines.lanes; lane++) {
      lines.speed[lane] =
          lines.equation.hasFlux() ? fluxSpeed(lane, latest[lane]) : found[HIGHEST][lane];
    }
  }

  double stiffness(int lane) {
    return Math.max(found[STIFFNESS][lane], 0);
  }

  private double fluxSpeed(int lane, double latest) {
    double low = -found[MINUS_LOWEST][lane];
    double high = found[HIGHEST][lane];
    for (Side side : inflowSides) {
      double now = inflows.at(side, lines.time[lane], lines.variables[lane]);
      double then = inflows.at(side, latest, lines.variables[lane]);
      low = Math.min(low, Math.min(now, then));
      high = Math.max(high, Math.max(now, then));
    }
    return speedBound.over(low, high, lines.variables[lane]);
  }
}
