package org.pointlaw.internal.plan.waves;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Bins;
import org.pointlaw.internal.result.statistics.Levels;

/** The law of a few numbered values together. Thread-safe. */
public interface JointLaw {
  double mean(int value);

  double covariance(int first, int second);

  /** Holds all but a sliver of a value's mass. */
  Interval likelyRange(int value);

  /** The law of one value. */
  PointLaw marginal(int value, Levels levels);

  /** The probability of each box of a grid over some values, with the last axis varying fastest. */
  double[] masses(List<Integer> values, List<Bins> axes);

  /**
   * The law of sums, whose terms are what arrives of each of this law's values.
   *
   * @param shares by sum and value
   */
  JointLaw combined(List<TracedWave> arrivals, double[][] shares);

  /**
   * For each of several values, the probability of each of its bins while another is in one bin.
   */
  default double[][] strips(int held, Bins bin, int firstOther, int others, Bins axis) {
    double[][] strips = new double[others][];
    Arrays.setAll(strips, i -> masses(List.of(held, firstOther + i), List.of(bin, axis)));
    return strips;
  }
}
