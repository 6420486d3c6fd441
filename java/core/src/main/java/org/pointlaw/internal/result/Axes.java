package org.pointlaw.internal.result;

/**
 * The coordinates that all components of a result share.
 *
 * @param times the output times, increasing
 * @param x the cell centres, increasing
 * @param probabilities where quantiles are reported; may be empty
 * @param thresholds where exceedance probabilities are reported; may be empty
 */
public record Axes(double[] times, double[] x, double[] probabilities, double[] thresholds) {}
