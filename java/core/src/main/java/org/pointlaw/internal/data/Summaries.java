package org.pointlaw.internal.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the means, spreads and quantiles that people save beside their members. */
final class Summaries {
  private static final Pattern WORD =
      Pattern.compile(
          "(ens)?(mean|avg|average|median|std|stde?v|stddev|sd|stderr|sem|var|variance|min|minimum"
              + "|max|maximum|spread|sum|total|count|lower|upper|iqr|skewness|kurtosis|quantile|percentile|pct|ci)");
  private static final Pattern PERCENTILE =
      Pattern.compile("(?i)(?:\\w+_)?[pq]_?([0-9.]++)|([0-9.]++) ?%");
  private static final Pattern USUAL_PERCENT =
      Pattern.compile("0?\\.[0-9]++|0?5|01|0?2\\.5|025|10|25|50|75|90|95|97\\.?5|99");

  /** More names with such a word than this are those of members. */
  private static final int MOST_LIKELY = 16;

  /** So many of the last members are tried as the mean or sum of those before them. */
  private static final int TRIED = 6;

  private Summaries() {}

  /** Whether a label has a word such as "mean" in it. */
  static boolean mayNameOne(String label) {
    return Names.isStatistic(label)
        || isPercentile(label, true)
        || Names.words(label).stream().anyMatch(WORD.asMatchPredicate());
  }

  private static boolean isPercentile(String label, boolean usual) {
    Matcher matcher = PERCENTILE.matcher(label);
    return matcher.matches()
        && USUAL_PERCENT.matcher(matcher.group(matcher.group(1) != null ? 1 : 2)).matches()
            == usual;
  }

  /**
   * The places of those labels that don't name members.
   *
   * @param skip their names, if the problem gives them
   * @param describe says where in the file the label at a place is
   */
  static BitSet among(
      List<String> labels,
      @Nullable List<String> skip,
      IntFunction<String> describe,
      List<String> warnings)
      throws IOException {
    BitSet found = skip == null ? guessed(labels) : named(labels, skip);
    if (found.cardinality() == labels.size()) {
      throw new IOException(
          "it has no members: %s is taken for a summary; if it is a member, say skip = []"
              .formatted(describe.apply(0)));
    }
    if (skip == null && !found.isEmpty()) {
      warnings.add(
          "left out of the ensemble, as summaries: %s; to choose for yourself, say skip = [their names]"
              .formatted(Names.joined(found.stream().mapToObj(describe).toList())));
    }
    return found;
  }

  /** A word within a name counts only beside members that have none; p10 is one among p1 to p50. */
  private static BitSet guessed(List<String> labels) {
    boolean numberedSo = labels.stream().anyMatch(label -> isPercentile(label, false));
    BitSet sure = new BitSet();
    BitSet likely = new BitSet();
    for (int i = 0; i < labels.size(); i++) {
      String label = labels.get(i);
      likely.set(i, mayNameOne(label) && !(numberedSo && isPercentile(label, true)));
      sure.set(i, likely.get(i) && Names.isStatistic(label));
    }
    int count = likely.cardinality();
    return labels.size() - count > 1 && count <= MOST_LIKELY ? likely : sure;
  }

  private static BitSet named(List<String> labels, List<String> names) throws IOException {
    BitSet found = new BitSet();
    for (String name : names) {
      int[] places =
          IntStream.range(0, labels.size()).filter(i -> Names.match(labels.get(i), name)).toArray();
      if (places.length == 0) {
        throw new IOException(
            "it has no member %s to skip; it has %s"
                .formatted(Names.quoted(name), Names.listed(labels)));
      }
      IntStream.of(places).forEach(found::set);
    }
    return found;
  }

  static <T> List<T> without(BitSet places, List<T> all) {
    List<T> kept = new ArrayList<>();
    IntStream.range(0, all.size()).filter(i -> !places.get(i)).forEach(i -> kept.add(all.get(i)));
    return kept;
  }

  /** A member that, whatever its name, is the mean or the sum of all before it. */
  static Optional<Integer> hiddenIn(double[][] values) {
    int count = values.length == 0 ? 0 : values[0].length;
    return IntStream.range(Math.max(2, count - TRIED), count)
        .filter(member -> isScaledSum(values, member, 1) || isScaledSum(values, member, member))
        .boxed()
        .findFirst();
  }

  /** To within a rounding that is small beside the members' spread. */
  private static boolean isScaledSum(double[][] values, int member, int divisor) {
    boolean spreads = false;
    for (double[] point : values) {
      double sum = 0;
      double spread = 0;
      for (int i = 0; i < member; i++) {
        sum += point[i];
        spread = Math.max(spread, Math.abs(point[i] - point[0]));
      }
      if (!(Math.abs(sum / divisor - point[member]) <= 1e-3 * spread + 1e-12 * Math.abs(sum))) {
        return false;
      }
      spreads |= spread > 0;
    }
    return spreads;
  }
}
