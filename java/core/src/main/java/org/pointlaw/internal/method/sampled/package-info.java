/**
 * The methods that solve one sample after another and tally them: {@code monte-carlo} and {@code
 * quantile}.
 */
package org.pointlaw.internal.method.sampled;
