package org.pointlaw.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.support.io.Decimals;

/**
 * The distances between two results, on what they share.
 *
 * @param distances for each shared component, one entry for each shared time
 * @param notes sentences on what was interpolated or left out; none if the layouts are the same
 */
public record Comparison(List<Distances> distances, List<String> notes) {
  /** Times whose relative difference is below this differ only by rounding. */
  private static final double TIME_ROUNDING = 1e-12;

  /** The indices of one time, or one component, in each result. */
  private record Match(int first, int second) {}

  /**
   * Compares two results. Their order doesn't change the distances.
   *
   * @throws InvalidInputException if they share no time, no component, no cells or no levels
   */
  public static Comparison of(Result first, Result second) {
    List<String> notes = new ArrayList<>();
    List<Match> times = matchTimes(first.axes().times(), second.axes().times(), notes);
    List<Match> components = matchNames(Selection.names(first), Selection.names(second), notes);
    SharedAxis cells = SharedAxis.ofCells(first, second);
    cells.note().ifPresent(notes::add);

    List<Distances> distances = new ArrayList<>();
    for (Match component : components) {
      ComponentLaw a = first.components().get(component.first);
      ComponentLaw b = second.components().get(component.second);
      SharedAxis levels = SharedAxis.of("levels of " + a.name(), a.levels(), b.levels());
      levels.note().ifPresent(notes::add);
      for (Match time : times) {
        double t = first.axes().times()[time.first];
        distances.add(
            Distances.between(
                t, a.name(), a.laws()[time.first], b.laws()[time.second], cells, levels));
      }
    }
    return new Comparison(List.copyOf(distances), List.copyOf(notes));
  }

  /** Pairs times that are each other's nearest, so that two almost equal ones stay apart. */
  private static List<Match> matchTimes(double[] first, double[] second, List<String> notes) {
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < first.length; i++) {
      int j = nearest(first[i], second);
      if (Math.abs(first[i] - second[j]) <= TIME_ROUNDING * Math.abs(first[i])
          && nearest(second[j], first) == i) {
        matches.add(new Match(i, j));
      }
    }
    return accountFor(matches, "output time", labels(first), labels(second), notes);
  }

  private static List<Match> matchNames(
      List<String> first, List<String> second, List<String> notes) {
    List<Match> matches =
        IntStream.range(0, first.size())
            .mapToObj(i -> new Match(i, second.indexOf(first.get(i))))
            .filter(match -> match.second >= 0)
            .toList();
    return accountFor(matches, "component", first, second, notes);
  }

  /** Refuses to go on without a match, and notes what has none. */
  private static List<Match> accountFor(
      List<Match> matches,
      String noun,
      List<String> first,
      List<String> second,
      List<String> notes) {
    if (matches.isEmpty()) {
      throw new InvalidInputException(
          "the results have no %s in common: %s against %s"
              .formatted(noun, String.join(", ", first), String.join(", ", second)));
    }
    List<String> unmatched = new ArrayList<>(first);
    unmatched.addAll(second);
    for (Match match : matches) {
      unmatched.remove(first.get(match.first));
      unmatched.remove(second.get(match.second));
    }
    if (!unmatched.isEmpty()) {
      notes.add(
          "Left out, as only one result has the "
              + noun
              + ": "
              + String.join(", ", unmatched)
              + ".");
    }
    return matches;
  }

  private static int nearest(double time, double[] times) {
    return IntStream.range(0, times.length)
        .boxed()
        .min(Comparator.comparingDouble(i -> Math.abs(times[i] - time)))
        .orElseThrow();
  }

  private static List<String> labels(double[] times) {
    return Arrays.stream(times).mapToObj(Decimals::exact).toList();
  }
}
