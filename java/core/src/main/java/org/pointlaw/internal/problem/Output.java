package org.pointlaw.internal.problem;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Interval;

/**
 * What to report.
 *
 * @param times strictly increasing, from 0 or later
 * @param observables the components, and then the fields
 * @param reported the numbers of those that the result holds, increasing
 * @param ranges of the levels, by observable; one that is missing is found from the data
 * @param units labels for those of t, x and the observables that have one
 */
public record Output(
    double[] times,
    List<Observable> observables,
    List<Integer> reported,
    Map<String, Interval> ranges,
    int levels,
    double[] quantiles,
    double[] thresholds,
    Map<String, String> units,
    JointOutput joint) {
  public double lastTime() {
    return times[times.length - 1];
  }

  public String nameOf(int observable) {
    return observables.get(observable).name();
  }

  /** The range that is stated for an observable, if one is. */
  public @Nullable Interval rangeOf(String name) {
    return ranges.get(name);
  }
}
