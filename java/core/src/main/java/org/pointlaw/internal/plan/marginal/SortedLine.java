package org.pointlaw.internal.plan.marginal;

import java.util.stream.DoubleStream;
import org.pointlaw.internal.problem.sampling.Scores;

/**
 * Equally likely values as a quantile function, through so few of them that its slope is smooth.
 *
 * @param below the probability up to each value, from 0 to 1
 */
record SortedLine(double[] values, double[] below) {
  /** A step of the normal {@link Scores}' coordinate: about a fifth of a standard deviation. */
  private static final double STEP = 1.0 / 16;

  /** A repeated value is an atom, and keeps all its mass. */
  static SortedLine of(double[] sorted) {
    DoubleStream.Builder values = DoubleStream.builder();
    DoubleStream.Builder below = DoubleStream.builder();
    int count = sorted.length;
    double next = 0;
    for (int first = 0, end; first < count; first = end) {
      end = first + 1;
      while (end < count && sorted[end] == sorted[first]) {
        end++;
      }
      boolean besideAtom =
          (first > 1 && sorted[first - 1] == sorted[first - 2])
              || (end + 1 < count && sorted[end] == sorted[end + 1]);
      if (end - first > 1 || first == 0 || end == count || besideAtom) {
        values.add(sorted[first]).add(sorted[first]);
        below.add((double) first / count).add((double) end / count);
      } else if (first + 0.5 >= next * count) {
        values.add(sorted[first]);
        below.add((first + 0.5) / count);
        next = Scores.probability(Scores.coordinate((first + 0.5) / count) + STEP);
      }
    }
    return new SortedLine(values.build().toArray(), below.build().toArray());
  }
}
