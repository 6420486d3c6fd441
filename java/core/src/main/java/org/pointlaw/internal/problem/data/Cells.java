package org.pointlaw.internal.problem.data;

import org.pointlaw.internal.problem.data.Request.Spacing;

/** A domain of equal cells, against which a file's positions are judged. */
public record Cells(double low, double high, int count) {
  /** How well positions suit the domain, from worst to best. */
  enum Fit {
    /** They leave some of it bare. */
    SHORT,
    /** They reach beyond it. */
    BEYOND,
    /** They end within a step of each end. */
    CLOSE,
    EXACT;

    boolean isAtLeast(Fit other) {
      return compareTo(other) >= 0;
    }
  }

  public Spacing centres() {
    return new Spacing(low, high, true);
  }

  /** Whether increasing positions reach each end, to within their step there. */
  public boolean isCoveredBy(double[] x) {
    return fit(x) != Fit.SHORT;
  }

  Fit fit(double[] x) {
    int last = x.length - 1;
    if (last < 1 || !(x[0] - low <= slack(x, 0) && high - x[last] <= slack(x, last - 1))) {
      return Fit.SHORT;
    }
    if (!(low - x[0] <= slack(x, 0) && x[last] - high <= slack(x, last - 1))) {
      return Fit.BEYOND;
    }
    double miss = Math.abs(x[0] - low) + Math.abs(x[last] - high);
    return miss <= 1e-6 * (high - low) ? Fit.EXACT : Fit.CLOSE;
  }

  /** Few points have long steps, which must not excuse leaving much of the domain bare. */
  private double slack(double[] x, int interval) {
    return 1.001 * Math.min(x[interval + 1] - x[interval], (high - low) / 8);
  }
}
