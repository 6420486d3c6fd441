package org.pointlaw.internal.problem.sampling;

/**
 * Points whose last coordinate picks each member of an ensemble once, while the other variables are
 * sampled as usual.
 */
public record MemberPoints(Midpoints members, PointSet others) implements PointSet {
  @Override
  public void fill(long index, double[] coordinates) {
    others.fill(index, coordinates);
    coordinates[coordinates.length - 1] = members.at(index);
  }
}
