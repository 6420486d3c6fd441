package org.pointlaw.internal.problem.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Tells by its values whether a curve is a statistic of some members. */
final class MemberStatistics {
  /** So many points are compared, if there are more. */
  private static final int POINTS = 64;

  /** So many of the last members are tried as the mean or sum of those before them. */
  private static final int TRIED = 6;

  /** The rounding that is allowed, as a share of the members' spread. */
  private static final double ROUNDING = 1e-3;

  private final double[][] points;
  private final double[][] sorted;

  /**
   * Prepares the comparison.
   *
   * @param values by position and curve
   * @param members the curves that are surely members
   */
  MemberStatistics(double[][] values, int[] members) {
    points = new double[Math.min(POINTS, values.length)][];
    Arrays.setAll(points, i -> values[(int) ((long) i * values.length / points.length)]);
    sorted = new double[points.length][];
    Arrays.setAll(
        sorted, i -> IntStream.of(members).mapToDouble(m -> points[i][m]).sorted().toArray());
  }

  /** Whether a curve is a usual statistic, or the quantile whose probability is its name. */
  boolean include(int curve, String name) {
    if (Arrays.stream(sorted).allMatch(v -> v.length < 2 || range(v) == 0)) {
      return false;
    }
    List<ToDoubleFunction<double[]>> statistics = new ArrayList<>();
    statistics.add(MemberStatistics::mean);
    statistics.add(MemberStatistics::range);
    statistics.add(v -> mean(v) * v.length);
    statistics.add(v -> Math.sqrt(squares(v) / v.length));
    statistics.add(v -> Math.sqrt(squares(v) / (v.length - 1)));
    for (double probability : new double[] {0, 0.25, 0.5, 0.75, 1, probabilityIn(name)}) {
      statistics.add(v -> quantile(v, probability));
    }
    return statistics.stream().anyMatch(statistic -> matches(curve, statistic));
  }

  private boolean matches(int curve, ToDoubleFunction<double[]> statistic) {
    return IntStream.range(0, points.length)
        .allMatch(
            i -> areClose(statistic.applyAsDouble(sorted[i]), points[i][curve], range(sorted[i])));
  }

  private static double probabilityIn(String name) {
    return name.matches("0\\.[0-9]++") ? Double.parseDouble(name) : 0.5;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double squares(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
  }

  private static double range(double[] sorted) {
    return sorted[sorted.length - 1] - sorted[0];
  }

  /** As pandas, NumPy, R and Excel define it by default. */
  private static double quantile(double[] sorted, double probability) {
    double rank = probability * (sorted.length - 1);
    int below = Math.min((int) rank, sorted.length - 2);
    return sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
  }

  /** A member that, whatever its name, is the mean or the sum of all before it. */
  static Optional<Integer> hiddenIn(double[][] values) {
    int count = values.length == 0 ? 0 : values[0].length;
    return IntStream.range(Math.max(2, count - TRIED), count)
        .filter(member -> isScaledSum(values, member, 1) || isScaledSum(values, member, member))
        .boxed()
        .findFirst();
  }

  private static boolean isScaledSum(double[][] values, int member, int divisor) {
    boolean spreads = false;
    for (double[] point : values) {
      double sum = 0;
      double spread = 0;
      for (int i = 0; i < member; i++) {
        sum += point[i];
        spread = Math.max(spread, Math.abs(point[i] - point[0]));
      }
      if (!areClose(sum / divisor, point[member], spread)) {
        return false;
      }
      spreads |= spread > 0;
    }
    return spreads;
  }

  private static boolean areClose(double statistic, double value, double spread) {
    return Math.abs(statistic - value) <= ROUNDING * spread + 1e-12 * Math.abs(statistic);
  }
}
