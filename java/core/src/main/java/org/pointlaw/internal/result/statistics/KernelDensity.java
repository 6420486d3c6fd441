package org.pointlaw.internal.result.statistics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Estimator;

/**
 * A binned kernel estimate that leaves atoms alone and keeps mass inside the support.
 *
 * <p>The continuous part of the law is binned between its least and greatest value, and smoothed
 * with the kernel reflected at both.
 */
final class KernelDensity {
  private static final int FEWEST_BINS = 64;
  private static final int EDGE_GAPS = 8;

  private final PiecewiseCdf continuous;
  private final Interval window;
  private final long samples;
  private final double spacing;
  private final Estimator estimator;

  KernelDensity(PiecewiseCdf empirical, long samples, Levels levels, Estimator estimator) {
    this.samples = samples;
    this.estimator = estimator;
    spacing = levels.spacing();
    double[] knots = empirical.knots();
    double[] values = new double[knots.length];
    Interval support = Interval.EMPTY;
    for (int i = 1; i < knots.length; i++) {
      double rise = empirical.values()[i] - empirical.values()[i - 1];
      boolean isAtom = knots[i] == knots[i - 1] && rise * samples > 1.5;
      double mass = isAtom ? 0 : rise;
      values[i] = values[i - 1] + mass;
      if (mass > 0) {
        support = support.including(knots[i - 1]).including(knots[i]);
      }
    }
    continuous = new PiecewiseCdf(knots, values);
    // Samples stop a few gaps short of the true edge, so an end of the range that near is the edge.
    Interval likely = support.padded(Math.min(spacing, EDGE_GAPS * support.width() / samples));
    Interval range = levels.range();
    window =
        new Interval(
            likely.low() <= range.low() ? range.low() : support.low(),
            likely.high() >= range.high() ? range.high() : support.high());
  }

  /** What to add to the empirical CDF at a value, for the integral of the density estimate. */
  DoubleUnaryOperator densityCorrection() {
    return correction(PlugIn::forDensity);
  }

  /** The same for the smoothed CDF. It differs only if the bandwidth is automatic. */
  DoubleUnaryOperator cdfCorrection() {
    return correction(PlugIn::forCdf);
  }

  private DoubleUnaryOperator correction(ToDoubleFunction<PlugIn> automatic) {
    double below = continuous.at(Math.nextDown(window.low()));
    double mass = continuous.at(window.high()) - below;
    if (!(window.width() > spacing && mass * samples > 1.5) || estimator.isHistogram()) {
      return value -> 0;
    }
    int bins = Math.max(FEWEST_BINS, 4 * Integer.highestOneBit((int) (window.width() / spacing)));
    double[] edges = window.points(bins + 1);
    double[] shares = new double[bins + 1];
    Arrays.setAll(shares, i -> (continuous.at(edges[i]) - below) / mass);
    shares[0] = 0;
    CosineSeries series = new CosineSeries(shares);
    PlugIn plugIn = new PlugIn(estimator.kernel(), shares, series.coefficients(), mass * samples);
    PiecewiseCdf smoothed =
        new PiecewiseCdf(edges, series.smoothed(estimator.kernel(), bandwidth(plugIn, automatic)));
    return value ->
        value > window.low() && value < window.high()
            ? below + mass * smoothed.at(value) - continuous.at(value)
            : 0;
  }

  /** As a share of the window. */
  private double bandwidth(PlugIn plugIn, ToDoubleFunction<PlugIn> automatic) {
    if (estimator.bandwidth() != null) {
      return estimator.bandwidth() / window.width();
    }
    if (estimator.smoothness() == null) {
      return automatic.applyAsDouble(plugIn);
    }
    double alpha =
        estimator.alpha() != null ? estimator.alpha() / window.width() : plugIn.normalFactor();
    return alpha * Math.pow((double) samples, -1 / (2 * estimator.smoothness() + 1));
  }
}
