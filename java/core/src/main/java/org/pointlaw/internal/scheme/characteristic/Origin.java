package org.pointlaw.internal.scheme.characteristic;

import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.Side;

/**
 * Where a level that was traced back meets the data.
 *
 * @param entry the end with inflow at which it came in, if it did
 * @param place the time of entry, or else the foot, not wrapped
 * @param value the level there
 */
public record Origin(@Nullable Side entry, double place, double value) {}
