package org.pointlaw.internal.result;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.support.io.Decimals;

/** Finds the parts of a result that a user names, or says what it holds instead. */
public final class Selection {
  /** Forgives the rounding of a time that was computed, such as 3 * 0.1. */
  private static final double SAME_TIME = 1e-12;

  private static final int MOST_LISTED = 12;

  private Selection() {}

  public static ComponentLaw component(Result result, String name) {
    return result.components().stream()
        .filter(law -> law.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the result has no component '"
                        + name
                        + "'; it has "
                        + String.join(", ", names(result))));
  }

  /** The covariance of two different components, named in either order. */
  public static JointVariable covariance(Result result, String one, String other) {
    List<String> names =
        List.of(
            one + "_" + other + JointVariable.COVARIANCE,
            other + "_" + one + JointVariable.COVARIANCE);
    return result.joint().stream()
        .filter(variable -> names.contains(variable.name()))
        .findFirst()
        .orElseThrow(() -> new InvalidInputException("the result has no variable " + names.get(0)));
  }

  public static List<String> names(Result result) {
    return result.components().stream().map(ComponentLaw::name).toList();
  }

  /** The index of an output time. A law moves too far between outputs to be interpolated. */
  public static int time(Result result, double time) {
    double[] times = result.axes().times();
    return findTime(result, time)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the result has no time %s, and time is never interpolated; it has %s. Solve again with that time."
                        .formatted(Decimals.exact(time), listed(times, time))));
  }

  /** The indices of some output times, or of all for none. */
  public static IntStream times(Result result, double[] times) {
    return times.length == 0
        ? IntStream.range(0, result.axes().times().length)
        : Arrays.stream(times).mapToInt(time -> time(result, time));
  }

  public static OptionalInt findTime(Result result, double time) {
    double[] times = result.axes().times();
    int nearest = nearest(times, time);
    return Math.abs(times[nearest] - time) <= SAME_TIME * Math.abs(times[nearest])
        ? OptionalInt.of(nearest)
        : OptionalInt.empty();
  }

  /** The warnings that the run gave. */
  public static List<String> warnings(Result result) {
    return result.attributes().getOrDefault("warnings", "").lines().toList();
  }

  /** The indices of at most so many times, evenly spread, with the first and the last. */
  public static int[] spread(int count, int most) {
    int shown = Math.min(count, most);
    return IntStream.range(0, shown)
        .map(i -> (int) Math.round(i * (count - 1.0) / Math.max(1, shown - 1)))
        .toArray();
  }

  static int nearest(double[] increasing, double value) {
    int found = Arrays.binarySearch(increasing, value);
    if (found >= 0) {
      return found;
    }
    int above = Math.min(-found - 1, increasing.length - 1);
    int below = Math.max(0, above - 1);
    return value - increasing[below] < increasing[above] - value ? below : above;
  }

  private static String listed(double[] times, double wanted) {
    if (times.length <= MOST_LISTED) {
      return Arrays.stream(times).mapToObj(Decimals::exact).collect(joining(", "));
    }
    return times.length
        + " times, of which the nearest is "
        + Decimals.exact(times[nearest(times, wanted)]);
  }
}
