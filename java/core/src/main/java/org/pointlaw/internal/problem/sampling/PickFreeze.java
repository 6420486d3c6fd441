package org.pointlaw.internal.problem.sampling;

import java.util.Arrays;

/**
 * Saltelli's design for Sobol indices. Each point of a set with twice the dimensions gives two
 * independent points, A from its even coordinates and B from its odd ones. They are followed by a
 * point for each input: A, with that input's coordinates from B.
 *
 * @param inputOf by dimension, the number of its input
 */
public record PickFreeze(PointSet doubled, int[] inputOf, int inputs) implements PointSet {
  /** The points that come from each point of the doubled set. */
  public int perPair() {
    return inputs + 2;
  }

  @Override
  public void fill(long index, double[] coordinates) {
    double[] both = new double[2 * coordinates.length];
    doubled.fill(index / perPair(), both);
    long variant = index % perPair();
    Arrays.setAll(
        coordinates, d -> both[2 * d + (variant == 1 || variant == 2 + inputOf[d] ? 1 : 0)]);
  }
}
