package org.pointlaw.internal.result;

import java.util.List;

/**
 * The coordinates that all components of a result share.
 *
 * @param times the output times, increasing
 * @param x the cell centres, increasing
 * @param probabilities where quantiles are reported; may be empty
 * @param thresholds where exceedance probabilities are reported; may be empty
 * @param inputs the names of what the {@link SobolIndices} are of; empty if there are none
 */
public record Axes(
    double[] times, double[] x, double[] probabilities, double[] thresholds, List<String> inputs) {
  /** Of a result without sensitivity. */
  public Axes(double[] times, double[] x, double[] probabilities, double[] thresholds) {
    this(times, x, probabilities, thresholds, List.of());
  }
}
