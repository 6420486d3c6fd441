package org.pointlaw.internal.statistics;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.Interval;

/**
 * A binned Gaussian kernel estimate that leaves atoms alone and keeps mass inside the support.
 *
 * <p>The continuous part of the law is binned between its least and greatest value and smoothed as
 * a cosine series, which reflects the kernel at both edges. The bandwidth is the two-stage plug-in
 * of Sheather and Jones, but no more than Silverman's rule.
 */
final class KernelDensity {
  private static final int FEWEST_BINS = 64;
  private static final int EDGE_GAPS = 8;
  private static final double ROOT_PI = Math.sqrt(Math.PI);
  private static final double ROOT_2_PI = Math.sqrt(2 * Math.PI);

  private final PiecewiseCdf continuous;
  private final Interval window;
  private final long samples;
  private final double spacing;
  private final @Nullable Double bandwidth;

  KernelDensity(PiecewiseCdf empirical, long samples, Levels levels, @Nullable Double bandwidth) {
    this.samples = samples;
    this.bandwidth = bandwidth;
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
    // Samples stop a few gaps short of the true edge; an end of the range that near is taken for
    // it.
    Interval likely = support.padded(Math.min(spacing, EDGE_GAPS * support.width() / samples));
    Interval range = levels.range();
    window =
        new Interval(
            likely.low() <= range.low() ? range.low() : support.low(),
            likely.high() >= range.high() ? range.high() : support.high());
  }

  /** The smoothed CDF at the probes, given the empirical one there. */
  double[] smooth(double[] probes, double[] empirical) {
    double below = continuous.at(Math.nextDown(window.low()));
    double mass = continuous.at(window.high()) - below;
    if (!(window.width() > spacing && mass * samples > 1.5)
        || (bandwidth != null && bandwidth == 0)) {
      return empirical;
    }
    int bins = Math.max(FEWEST_BINS, 4 * Integer.highestOneBit((int) (window.width() / spacing)));
    double[] edges = window.points(bins + 1);
    double[] shares = new double[bins + 1];
    Arrays.setAll(shares, i -> (continuous.at(edges[i]) - below) / mass);
    shares[0] = 0;
    PiecewiseCdf smoothed = new PiecewiseCdf(edges, smoothShares(shares, mass * samples));
    double[] result = empirical.clone();
    for (int i = 0; i < probes.length; i++) {
      if (probes[i] > window.low() && probes[i] < window.high()) {
        result[i] += below + mass * smoothed.at(probes[i]) - continuous.at(probes[i]);
      }
    }
    return result;
  }

  /** Smooths a CDF on equal bins of [0, 1]. Less the diagonal, it is a sine series. */
  private double[] smoothShares(double[] shares, double count) {
    int bins = shares.length - 1;
    double[] real = new double[2 * bins];
    double[] imaginary = new double[2 * bins];
    for (int i = 1; i < bins; i++) {
      real[i] = shares[i] - (double) i / bins;
      real[2 * bins - i] = -real[i];
    }
    transform(real, imaginary, TransformType.FORWARD);
    double[] cosines = new double[bins];
    Arrays.setAll(cosines, k -> -imaginary[k] / bins * k * Math.PI);
    double h =
        bandwidth != null ? bandwidth / window.width() : chooseBandwidth(shares, cosines, count);
    Arrays.fill(real, 0);
    for (int k = 0; k < 2 * bins; k++) {
      double frequency = Math.min(k, 2 * bins - k) * Math.PI * h;
      imaginary[k] *= frequency < 9 ? Math.exp(-frequency * frequency / 2) : 0;
    }
    transform(real, imaginary, TransformType.INVERSE);
    double[] smoothed = new double[bins + 1];
    for (int i = 1; i <= bins; i++) {
      smoothed[i] = Math.min(1, Math.max(smoothed[i - 1], real[i] + (double) i / bins));
    }
    smoothed[bins] = 1;
    return smoothed;
  }

  private static void transform(double[] real, double[] imaginary, TransformType direction) {
    FastFourierTransformer.transformInPlace(
        new double[][] {real, imaginary}, DftNormalization.STANDARD, direction);
  }

  private static double chooseBandwidth(double[] shares, double[] cosines, double count) {
    PiecewiseCdf law = new PiecewiseCdf(new Interval(0, 1).points(shares.length), shares);
    // Both are positive, even if most samples share a bin.
    double sigma = Math.min(law.moments().sd(), (law.quantile(0.75) - law.quantile(0.25)) / 1.349);
    double fourth = 105 / (32 * ROOT_PI * Math.pow(sigma, 9));
    double third = roughness(cosines, 3, Math.pow(30 / (ROOT_2_PI * fourth * count), 1.0 / 9));
    double second = roughness(cosines, 2, Math.pow(6 / (ROOT_2_PI * third * count), 1.0 / 7));
    double plugIn = Math.pow(2 * ROOT_PI * second * count, -0.2);
    double silverman = 1.06 * sigma * Math.pow(count, -0.2);
    return plugIn < silverman ? plugIn : silverman;
  }

  /** The integral of the squared derivative of the given order, estimated with bandwidth g. */
  private static double roughness(double[] cosines, int order, double g) {
    double sum = 0;
    for (int k = 1; k < cosines.length && k * Math.PI * g < 12; k++) {
      double square = k * Math.PI * k * Math.PI;
      sum += Math.pow(square, order) * cosines[k] * cosines[k] * Math.exp(-square * g * g / 2) / 2;
    }
    return sum;
  }
}
