package org.pointlaw.internal.problem.sampling;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The midpoints of {@code count} equal parts of the cube's diagonal. Point i is that of part {@code
 * i * stride % count}, so that the first few already spread over the whole.
 */
public record Midpoints(int count, int stride) implements PointSet {
  public static Midpoints of(int count) {
    int stride = (int) (count * (Math.sqrt(5) - 1) / 2);
    while (BigInteger.valueOf(stride).gcd(BigInteger.valueOf(count)).intValue() != 1) {
      stride++;
    }
    return new Midpoints(count, stride);
  }

  @Override
  public void fill(long index, double[] coordinates) {
    Arrays.fill(coordinates, at(index));
  }

  double at(long index) {
    return (index * stride % count + 0.5) / count;
  }
}
