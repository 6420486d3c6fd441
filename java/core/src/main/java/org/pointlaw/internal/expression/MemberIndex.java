package org.pointlaw.internal.expression;

/**
 * Counts the members that are at or below a level, anywhere between two knots, exactly and without
 * visiting them all. Immutable.
 *
 * <p>Members are put in buckets by their value at the left knot. The least and greatest rise to the
 * right knot then leave only a few buckets in doubt.
 */
final class MemberIndex {
  private static final int MEMBERS_PER_BUCKET = 8;

  private final double[] left;
  private final double[] right;
  private final double least;
  private final double greatest;
  private final double leastRise;
  private final double greatestRise;
  private final double rounding;
  private final double bucketsPerUnit;

  /** Where each bucket starts in {@link #members}, and then where the last ends. */
  private final int[] starts;

  private final int[] members;

  MemberIndex(double[] left, double[] right) {
    this.left = left;
    this.right = right;
    double low = left[0];
    double high = low;
    double lowRise = right[0] - low;
    double highRise = lowRise;
    for (int m = 1; m < left.length; m++) {
      low = Math.min(low, left[m]);
      high = Math.max(high, left[m]);
      lowRise = Math.min(lowRise, right[m] - left[m]);
      highRise = Math.max(highRise, right[m] - left[m]);
    }
    least = low;
    greatest = high;
    leastRise = lowRise;
    greatestRise = highRise;
    rounding = 8 * Math.ulp(Math.max(-low, high) + Math.max(-lowRise, highRise));
    int buckets = left.length / MEMBERS_PER_BUCKET + 1;
    bucketsPerUnit = high > low ? buckets / (high - low) : 0;
    starts = new int[buckets + 1];
    for (double value : left) {
      starts[bucket(value)]++;
    }
    for (int b = 1; b <= buckets; b++) {
      starts[b] += starts[b - 1];
    }
    members = new int[left.length];
    for (int m = left.length - 1; m >= 0; m--) {
      members[--starts[bucket(left[m])]] = m;
    }
  }

  int countAtMost(double fraction, double level) {
    if (level >= greatest + fraction * greatestRise) {
      return members.length;
    }
    if (level < least + fraction * leastRise) {
      return 0;
    }
    int from = starts[bucket(level - fraction * greatestRise - rounding)];
    int to = starts[bucket(level - fraction * leastRise + rounding) + 1];
    int count = from;
    for (int i = from; i < to; i++) {
      int m = members[i];
      count += MemberTable.between(left[m], right[m], fraction) <= level ? 1 : 0;
    }
    return count;
  }

  private int bucket(double value) {
    return Math.max(0, Math.min(starts.length - 2, (int) ((value - least) * bucketsPerUnit)));
  }
}
