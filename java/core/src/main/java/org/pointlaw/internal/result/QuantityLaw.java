package org.pointlaw.internal.result;

import java.util.Arrays;

/**
 * The law of a quantity at every output time.
 *
 * <p>A first time that has not come counts as later than every level. Where some samples are such,
 * the moments are NaN, and the quantiles that fall among them are infinite.
 *
 * @param meaning what it is, in words
 * @param thresholds its own, in place of {@link Axes#thresholds}
 * @param laws by time
 * @param unreached for a first time, the probability that it has not come by each output time; else
 *     empty
 * @param unreachedError empty too if the errors were not estimated
 */
public record QuantityLaw(
    String name,
    String meaning,
    double[] levels,
    double[] thresholds,
    PointLaw[] laws,
    double[] unreached,
    double[] unreachedError) {
  public boolean isFirstTime() {
    return unreached.length > 0;
  }

  /** The same as a component with a single cell. */
  public ComponentLaw asComponent() {
    PointLaw[][] cells =
        Arrays.stream(laws).map(law -> new PointLaw[] {law}).toArray(PointLaw[][]::new);
    return new ComponentLaw(name, levels, cells, true);
  }
}
