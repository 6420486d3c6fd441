package org.pointlaw.internal.problem;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to report.
 *
 * @param times strictly increasing, from 0 or later
 * @param range of the levels, or null to find it from the data
 * @param units labels for those of t, x and the unknowns that have one
 */
public record Output(
    double[] times,
    @Nullable Interval range,
    int levels,
    double[] quantiles,
    double[] thresholds,
    Map<String, String> units) {
  public double lastTime() {
    return times[times.length - 1];
  }
}
