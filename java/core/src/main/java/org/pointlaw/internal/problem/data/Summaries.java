package org.pointlaw.internal.problem.data;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells by their names the means, spreads and quantiles that people save beside their members. */
final class Summaries {
  private static final Pattern WORD =
      Pattern.compile(
          "(ens)?(mean|avg|average|median|std|stde?v|stddev|sd|stderr|sem|var|variance|min|minimum"
              + "|max|maximum|spread|sum|total|count|lower|upper|iqr|skew|skewness|kurt|kurtosis"
              + "|quantile|quartile|percentile|pct|ci)");

  /** Names that a member may have too. */
  private static final Pattern DOUBTFUL =
      Pattern.compile("(?i)all|range|ptp|cv|se|mad|mode|rms|n|nobs|nunique|size|q[13]");

  private static final Pattern QUARTILE = Pattern.compile("X?(1st|3rd)[. ]Qu\\.?");
  private static final Pattern PERCENTILE =
      Pattern.compile("(?i)(?:\\w+_)?[pq]_?([0-9.]++)|X?([0-9.]++) ?%|X([0-9.]+)\\.");
  private static final Pattern USUAL_PERCENT =
      Pattern.compile("0?\\.[0-9]++|0?5|01|0?2\\.5|025|10|25|50|75|90|95|97\\.?5|99");
  private static final Pattern FRACTION = Pattern.compile("0\\.[0-9]++");
  private static final Pattern NUMBER =
      Pattern.compile("-?[0-9]++(\\.[0-9]++)?+([eE][-+]?[0-9]++)?+");

  /** More names that stand out than this are those of members. */
  private static final int MOST_LIKELY = 16;

  private final List<String> labels;
  private final BitSet named;
  private final BitSet suspects = new BitSet();

  /** A label is empty where there is none. */
  Summaries(List<String> labels) {
    this.labels = labels;
    named = withTellingWords();
    List<BitSet> odd = List.of(outsideThePattern(), fractions(), afterASummary());
    odd.stream().filter(some -> some.cardinality() <= MOST_LIKELY).forEach(suspects::or);
    for (int i : others().filter(i -> isDoubtful(labels.get(i))).toArray()) {
      named.set(i, suspects.get(i));
      suspects.set(i, !named.get(i) && labels.get(i).length() > 2);
    }
  }

  /** The places of the labels that name summaries. */
  BitSet named() {
    return named;
  }

  /** The places of further labels that are unlike the members'. */
  BitSet suspects() {
    return suspects;
  }

  /** Whether a label has a word such as "mean" in it. */
  static boolean mayNameOne(String label) {
    return Names.isStatistic(label)
        || isPercentile(label, true)
        || QUARTILE.matcher(label).matches()
        || Names.words(label).stream().anyMatch(WORD.asMatchPredicate());
  }

  /** Whether a label names a summary if it stands out, as "n" does unless it follows "m". */
  static boolean isDoubtful(String label) {
    return DOUBTFUL.matcher(label).matches();
  }

  private static boolean isPercentile(String label, boolean usual) {
    Matcher matcher = PERCENTILE.matcher(label);
    return matcher.matches()
        && USUAL_PERCENT.matcher(matcher.replaceFirst("$1$2$3")).matches() == usual;
  }

  /** A word within a name counts only beside members that have none; p10 is one among p1 to p50. */
  private BitSet withTellingWords() {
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

  /** Beside run1 to run12, any other name. */
  BitSet outsideThePattern() {
    Map<String, Integer> counts = new HashMap<>();
    others().filter(i -> !isFraction(i)).forEach(i -> counts.merge(pattern(i), 1, Integer::sum));
    int most = counts.values().stream().max(Integer::compare).orElse(0);
    if (most < 2 || Collections.frequency(counts.values(), most) > 1) {
      return new BitSet();
    }
    String usual = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    return usual.contains("0") && counts.size() > 1
        ? placesOf(others().filter(i -> !pattern(i).equals(usual)))
        : new BitSet();
  }

  private String pattern(int place) {
    return NUMBER.matcher(labels.get(place)).replaceAll("0");
  }

  /** pandas names a quantile by its probability; but members may be named by a parameter. */
  private BitSet fractions() {
    int[] rest = others().filter(i -> !isFraction(i)).toArray();
    boolean isParameter =
        rest.length < 2
            || IntStream.of(rest).anyMatch(i -> isNumber(i) && labels.get(i).contains("."))
            || (IntStream.of(rest).allMatch(this::isNumber)
                && others().anyMatch(i -> isFraction(i) && i < rest[rest.length - 1]));
    return isParameter ? new BitSet() : placesOf(others().filter(this::isFraction));
  }

  /** Summaries are added together, after the members. */
  private BitSet afterASummary() {
    int first = named.nextSetBit(0);
    return placesOf(
        others().filter(i -> first > 1 && i > first && !pattern(i).equals(pattern(first - 1))));
  }

  private boolean isFraction(int place) {
    return FRACTION.matcher(labels.get(place)).matches();
  }

  private boolean isNumber(int place) {
    return NUMBER.matcher(labels.get(place)).matches();
  }

  private IntStream others() {
    return IntStream.range(0, labels.size()).filter(i -> !named.get(i));
  }

  private static BitSet placesOf(IntStream places) {
    return places.collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
