package org.pointlaw.internal.result.statistics;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.pointlaw.internal.problem.Kernel;

/**
 * A binned law on [0, 1] as a cosine series. To damp its terms by a kernel's transform is to smooth
 * it with that kernel reflected at both ends.
 */
final class CosineSeries {
  private final int bins;

  /** The CDF less the diagonal is a sine series; this is the transform of its odd extension. */
  private final double[] spectrum;

  /** From the CDF at the edges of equal bins, a power of 2 in number. */
  CosineSeries(double[] shares) {
    bins = shares.length - 1;
    double[] real = new double[2 * bins];
    spectrum = new double[2 * bins];
    for (int i = 1; i < bins; i++) {
      real[i] = shares[i] - (double) i / bins;
      real[2 * bins - i] = -real[i];
    }
    transform(real, spectrum, TransformType.FORWARD);
  }

  /** The density's coefficients of cos(k pi u), from k = 1; the first entry is 0. */
  double[] coefficients() {
    double[] cosines = new double[bins];
    Arrays.setAll(cosines, k -> -spectrum[k] / bins * k * Math.PI);
    return cosines;
  }

  /** The smoothed CDF at the bins' edges. */
  double[] smoothed(Kernel kernel, double bandwidth) {
    double[] real = new double[2 * bins];
    double[] imaginary = new double[2 * bins];
    for (int k = 1; k < bins; k++) {
      imaginary[k] = spectrum[k] * kernel.transform(k * Math.PI * bandwidth);
      imaginary[2 * bins - k] = -imaginary[k];
    }
    transform(real, imaginary, TransformType.INVERSE);
    double[] cdf = new double[bins + 1];
    Arrays.setAll(cdf, i -> Math.max(0, Math.min(1, real[i] + (double) i / bins)));
    cdf[0] = 0;
    cdf[bins] = 1;
    return rising(cdf);
  }

  /**
   * A kernel of higher order is negative in places, so its CDF may fall. This takes the middle
   * between the nearest rising functions above and below, which favours neither side.
   */
  private static double[] rising(double[] cdf) {
    double[] result = cdf.clone();
    Arrays.setAll(result, i -> i == 0 ? cdf[0] : Math.max(result[i - 1], cdf[i]));
    double least = 1;
    for (int i = cdf.length - 1; i >= 0; i--) {
      least = Math.min(least, cdf[i]);
      result[i] = (result[i] + least) / 2;
    }
    return result;
  }

  private static void transform(double[] real, double[] imaginary, TransformType direction) {
    FastFourierTransformer.transformInPlace(
        new double[][] {real, imaginary}, DftNormalization.STANDARD, direction);
  }
}
