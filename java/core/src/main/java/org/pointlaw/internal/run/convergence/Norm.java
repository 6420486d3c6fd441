package org.pointlaw.internal.run.convergence;

import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.PointLaw;

/** An error, averaged over output times, cells and levels. */
public enum Norm {
  ABSOLUTE("Mean absolute error"),
  SQUARED("Mean squared error");

  /** An error this much smaller than the values is rounding, which has no rate. */
  private static final double ROUNDING = 1e-13;

  private final String label;

  Norm(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** The reference has the run's levels and an odd multiple of its cells, so centres coincide. */
  double between(ComponentLaw run, ComponentLaw reference, Statistic statistic) {
    double error = 0;
    double rounding = 0;
    long count = 0;
    for (int time = 0; time < run.laws().length; time++) {
      PointLaw[] laws = run.laws()[time];
      int stride = reference.laws()[time].length / laws.length;
      for (int cell = 0; cell < laws.length; cell++) {
        double[] found = statistic.of(laws[cell]);
        double[] wanted = statistic.of(reference.laws()[time][cell * stride + stride / 2]);

        for (int k = 0; k < found.length; k++) {
          error += size(found[k] - wanted[k]);
          rounding += size(ROUNDING * wanted[k]);
          count++;
        }
      }
    }
    return error <= rounding ? 0 : error / count;
  }

  private double size(double difference) {
    return this == ABSOLUTE ? Math.abs(difference) : difference * difference;
  }
}
