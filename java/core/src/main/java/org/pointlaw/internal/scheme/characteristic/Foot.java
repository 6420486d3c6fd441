package org.pointlaw.internal.scheme.characteristic;

import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.Side;

/**
 * Where a linear equation's solution at some point comes from: it is {@code offset + gain * data}.
 *
 * @param entry the end whose inflow gives the data, or null for the initial data
 * @param place the time of entry, or the x of the initial data
 */
public record Foot(@Nullable Side entry, double place, double gain, double offset) {}
