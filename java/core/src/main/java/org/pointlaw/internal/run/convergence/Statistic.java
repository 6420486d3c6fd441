package org.pointlaw.internal.run.convergence;

import org.pointlaw.internal.result.PointLaw;

/** A part of a law whose error is measured. */
public enum Statistic {
  CDF("CDF"),
  DENSITY("density"),
  MEAN("mean"),
  VARIANCE("variance");

  private final String label;

  Statistic(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** One value for each level, or a single one. */
  double[] of(PointLaw law) {
    return switch (this) {
      case CDF -> law.cdf();
      case DENSITY -> law.pdf();
      case MEAN -> new double[] {law.mean()};
      case VARIANCE -> new double[] {law.variance()};
    };
  }
}
