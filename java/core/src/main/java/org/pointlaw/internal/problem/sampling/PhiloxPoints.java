package org.pointlaw.internal.problem.sampling;

import org.apache.commons.rng.core.source64.Philox4x64;

/**
 * Independent uniform points from Philox4x64-10. Coordinate d of point i is word {@code d % 4} of
 * the block with key {@code (seed, 0)} and counter {@code (1 + d / 4, i, 0, 0)}.
 */
public record PhiloxPoints(long seed) implements PointSet {
  @Override
  public void fill(long index, double[] coordinates) {
    Philox4x64 stream = new Philox4x64(new long[] {seed, 0, 0, index, 0, 0});
    for (int d = 0; d < coordinates.length; d++) {
      coordinates[d] = PointSet.toUnit(stream.next());
    }
  }
}
