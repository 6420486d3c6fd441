package org.pointlaw.internal.convergence;

import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.statistics.PiecewiseCdf;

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

  /** The reference has an odd multiple of the run's cells, so the run's centres are among its. */
  double between(ComponentLaw run, ComponentLaw reference, Quantity quantity) {
    double error = 0;
    double rounding = 0;
    long count = 0;
    for (int time = 0; time < run.laws().length; time++) {
      PointLaw[] laws = run.laws()[time];
      int stride = reference.laws()[time].length / laws.length;
      for (int cell = 0; cell < laws.length; cell++) {
        double[] found = quantity.of(laws[cell]);
        double[] wanted = quantity.of(reference.laws()[time][cell * stride + stride / 2]);
        // Levels that are found from the data move a little with the cells.
        PiecewiseCdf byLevel = new PiecewiseCdf(reference.levels(), wanted);
        for (int k = 0; k < found.length; k++) {
          boolean same = found.length == 1 || run.levels()[k] == reference.levels()[k];
          double truth = same ? wanted[k] : byLevel.at(run.levels()[k]);
          error += size(found[k] - truth);
          rounding += size(ROUNDING * truth);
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
