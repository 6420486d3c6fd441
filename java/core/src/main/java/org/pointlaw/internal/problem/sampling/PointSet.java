package org.pointlaw.internal.problem.sampling;

/**
 * Points in the open unit cube. A point is a pure function of its index, so any thread, device or
 * machine can make any of them. Immutable.
 */
public sealed interface PointSet
    permits SobolPoints, PhiloxPoints, Midpoints, MemberPoints, PickFreeze {
  /** Writes the coordinates of a point, as many as the array holds. */
  void fill(long index, double[] coordinates);

  /** The top 52 bits as a number strictly between 0 and 1. */
  static double toUnit(long bits) {
    return ((bits >>> 12) + 0.5) * 0x1p-52;
  }
}
