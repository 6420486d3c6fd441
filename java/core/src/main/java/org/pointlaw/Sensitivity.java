package org.pointlaw;

/**
 * How much of a variance one random input causes, as Sobol indices. They are NaN where the variance
 * is 0.
 *
 * @param input its name in the problem
 * @param first the share that it causes alone
 * @param firstError half the width of that share's 95% confidence interval
 * @param total the share with all its interactions
 * @param totalError half the width of that share's 95% confidence interval
 */
public record Sensitivity(
    String input, double first, double firstError, double total, double totalError) {}
