package org.pointlaw.internal.statistics;

/** Searches in sorted arrays that may hold a value more than once. */
public final class Sorted {
  private Sorted() {}

  /** The number of entries below the value. */
  public static int countBelow(double[] sorted, double value) {
    int base = 0;
    for (int length = sorted.length; length > 1; length -= length >>> 1) {
      int half = length >>> 1;
      // The sign bit as a mask: a branch here would be mispredicted every other time.
      base += half & (int) (Double.doubleToRawLongBits(sorted[base + half - 1] - value) >> 63);
    }
    return sorted.length > 0 && sorted[base] < value ? base + 1 : base;
  }

  /** The number of entries at or below the value. */
  public static int countAtMost(double[] sorted, double value) {
    return countBelow(sorted, Math.nextUp(value));
  }
}
