package org.pointlaw.internal.marginal;

import java.util.Arrays;
import org.pointlaw.internal.distribution.Moments;
import org.pointlaw.internal.expression.Expr;

/**
 * A law at each x. For an inflow, x stands for time. Thread-safe.
 *
 * <p>A law conditioned on some random variables still names them, and has no {@link #summary}.
 */
public interface LawField {
  /** Moments, and quantiles at given probabilities. */
  record Summary(Moments moments, double[] quantiles) {
    /** Those of {@code offset + gain * value}, for a positive gain. */
    public Summary transformed(double offset, double gain) {
      return new Summary(
          moments.transformed(offset, gain),
          Arrays.stream(quantiles).map(value -> offset + gain * value).toArray());
    }
  }

  /** P(value ≤ U), in U and x. */
  Expr cdf();

  /** The quantile, in x. */
  Expr quantile(Expr probability);

  Summary summary(double x, double[] probabilities);

  /** How the law was found, for the user. */
  String origin();
}
