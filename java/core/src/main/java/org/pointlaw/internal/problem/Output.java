package org.pointlaw.internal.problem;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to report.
 *
 * @param times strictly increasing, from 0 or later
 * @param ranges of the levels, by unknown; one that is missing is found from the data
 * @param units labels for those of t, x and the unknowns that have one
 */
public record Output(
    double[] times,
    Map<String, Interval> ranges,
    int levels,
    double[] quantiles,
    double[] thresholds,
    Map<String, String> units,
    JointOutput joint) {
  public double lastTime() {
    return times[times.length - 1];
  }

  /** The range that is stated for an unknown, if one is. */
  public @Nullable Interval rangeOf(String name) {
    return ranges.get(name);
  }
}
