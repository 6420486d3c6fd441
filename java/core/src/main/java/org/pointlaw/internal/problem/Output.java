package org.pointlaw.internal.problem;

import org.jspecify.annotations.Nullable;

/**
 * What to report.
 *
 * @param times strictly increasing, from 0 or later
 * @param range of the levels, or null to find it from the data
 */
public record Output(
    double[] times, @Nullable Interval range, int levels, double[] quantiles, double[] thresholds) {
  public double lastTime() {
    return times[times.length - 1];
  }
}
