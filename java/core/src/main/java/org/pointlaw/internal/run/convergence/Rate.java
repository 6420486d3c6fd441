package org.pointlaw.internal.run.convergence;

import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The r in {@code error = C size^-r}. NaN if an error is 0, as then there is none.
 *
 * @param uncertainty its standard error, from the scatter about the line; NaN for two points
 */
public record Rate(double value, double uncertainty) {
  /** By least squares in the logarithms. */
  static Rate fit(long[] sizes, double[] errors) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < sizes.length; i++) {
      if (!(errors[i] > 0)) {
        return new Rate(Double.NaN, Double.NaN);
      }
      line.addData(Math.log((double) sizes[i]), Math.log(errors[i]));
    }
    return new Rate(-line.getSlope(), line.getSlopeStdErr());
  }
}
