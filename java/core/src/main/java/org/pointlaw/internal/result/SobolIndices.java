package org.pointlaw.internal.result;

/**
 * The shares of a value's variance that its inputs cause, for each of {@link Axes#inputs}. All are
 * NaN where the variance is 0.
 *
 * @param first the share that an input causes alone
 * @param total that with all its interactions
 * @param firstError half the width of a 95% confidence interval
 * @param totalError likewise
 */
public record SobolIndices(
    double[] first, double[] total, double[] firstError, double[] totalError) {}
