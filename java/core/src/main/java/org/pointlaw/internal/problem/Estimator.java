package org.pointlaw.internal.problem;

import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.support.io.Text;

/**
 * How a density and a CDF are estimated from samples. With neither a bandwidth nor a smoothness,
 * the bandwidth is chosen from the samples at each point.
 *
 * @param bandwidth the same at every point; 0 smooths nothing
 * @param smoothness beta in the rule {@code h = alpha N^(-1/(2 beta + 1))}
 * @param alpha that rule's factor, or null to take it from the spread at each point
 */
public record Estimator(
    Kernel kernel,
    @Nullable Double bandwidth,
    @Nullable Double smoothness,
    @Nullable Double alpha,
    Cdf cdf) {

  /** How the CDF, and with it the quantiles and exceedance, is estimated. */
  public enum Cdf {
    EMPIRICAL,
    SMOOTHED
  }

  static Estimator of(Options options) {
    Double smoothness = options.get(Option.SMOOTHNESS);
    Double alpha = options.get(Option.ALPHA);
    Kernel suited = smoothness == null ? Kernel.GAUSSIAN : Kernel.suiting(smoothness);
    Kernel kernel = options.get(Option.KERNEL, suited);
    if (smoothness != null && smoothness > kernel.order()) {
      throw new InvalidInputException(
          "smoothness %s needs a kernel of at least that order, and %s has order %s; use %s"
              .formatted(
                  Text.number(smoothness),
                  Text.keyword(kernel),
                  kernel.order(),
                  Text.keyword(suited)));
    }
    if (smoothness == null && alpha != null) {
      smoothness = (double) kernel.order();
    }
    return new Estimator(
        kernel,
        options.get(Option.BANDWIDTH),
        smoothness,
        alpha,
        options.get(Option.CDF_ESTIMATOR, Cdf.EMPIRICAL));
  }

  /** Whether the density is the samples' histogram. */
  public boolean isHistogram() {
    return bandwidth != null && bandwidth == 0;
  }
}
