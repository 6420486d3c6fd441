package org.pointlaw;

import java.util.Arrays;

/**
 * The joint density of two quantities at one time and place, as averages over equal bins.
 * Immutable; every array that it returns is a copy.
 */
public final class JointDensity {
  private final double[] firstBins;
  private final double[] secondBins;
  private final double[][] values;

  JointDensity(double[] firstBins, double[] secondBins, double[][] values) {
    this.firstBins = firstBins;
    this.secondBins = secondBins;
    this.values = values;
  }

  /** Returns the centres of the first quantity's bins. */
  public double[] firstBins() {
    return firstBins.clone();
  }

  /** Returns the centres of the second quantity's bins. */
  public double[] secondBins() {
    return secondBins.clone();
  }

  /** Returns the density, indexed by the first quantity's bin and then the second's. */
  public double[][] values() {
    return Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
  }
}
