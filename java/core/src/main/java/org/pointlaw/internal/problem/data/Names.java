package org.pointlaw.internal.problem.data;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Matches and shows the names of columns, rows and variables. */
final class Names {
  private static final int LONGEST_SHOWN = 40;
  private static final int MOST_SHOWN = 8;

  private static final Pattern REMARK_SIGN = Pattern.compile("^[#%\\s]++");
  private static final Pattern SPACING = Pattern.compile("[\\s_]++");
  private static final Pattern GAP =
      Pattern.compile("(?i)[-+]?(nan|inf|infinity)|#?n/?a|null|none|missing|[-?.]++|#.*[!?]");
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(?i)(ensemble |grand )?(totals?|sum|mean|average|avg|median|min(imum)?|max(imum)?|spread"
              + "|sd|std|stde?v|std\\.? ?dev\\.?|standard deviation|var(iance)?):?( ?[(\\[].*)?");

  private static final Pattern INDEX =
      Pattern.compile(
          "X(\\.\\d++)?|(?i:index|idx|id|i|row ?(id|no|number|names?)?|n[or]\\.?|level \\d++"
              + "|unnamed: ?[0-9.]++|\\.{3}\\d++)");
  private static final Pattern UNIT = Pattern.compile("[(\\[].*");
  private static final Pattern WORD = Pattern.compile("\\p{Lu}?+\\p{Ll}++|\\p{Lu}++|\\d++");
  private static final Set<String> PLACES =
      Set.of(
          "x", "distance", "dist", "position", "pos", "chainage", "abscissa", "coordinate", "km");
  private static final Set<String> TIMES =
      Set.of(
          "t",
          "time",
          "date",
          "datetime",
          "timestamp",
          "second",
          "seconds",
          "minute",
          "minutes",
          "hour",
          "hours",
          "day",
          "days",
          "step");
  private static final Set<String> MEMBERS =
      Set.of(
          "member",
          "members",
          "run",
          "sample",
          "realization",
          "realisation",
          "ensemble",
          "ens",
          "replicate",
          "rep",
          "scenario",
          "draw",
          "simulation",
          "sim",
          "trial",
          "seed",
          "case",
          "number",
          "id",
          "variable",
          "name",
          "series");

  private Names() {}

  /**
   * Whether a label is the name, but for case, spacing, a leading # and a unit after it. The name t
   * also matches "time".
   */
  static boolean match(String label, String name) {
    String plain = plain(label);
    return is(plain, plain(name), true) || (name.equals("t") && is(plain, "time", true));
  }

  /** The same with no other case or word, which tells t from T. */
  static boolean matchExactly(String label, String name) {
    return is(plain(label), plain(name), false);
  }

  /** Whether a label is that of a summary, such as people add beside their members. */
  static boolean isStatistic(String label) {
    return STATISTIC.matcher(plain(label)).matches();
  }

  /** Whether a label is one that programs and people give to an index. */
  static boolean isIndex(String label) {
    return INDEX.matcher(plain(label)).matches();
  }

  static boolean isPlace(String label) {
    return hasWord(label, PLACES);
  }

  static boolean isTime(String label) {
    return hasWord(label, TIMES);
  }

  /** Whether a label is that of a place or a time. */
  static boolean isArgument(String label) {
    return isPlace(label) || isTime(label);
  }

  /** Whether a label is that of the members' names or numbers, and not of one member. */
  static boolean isMember(String label) {
    return hasWord(label, MEMBERS);
  }

  private static boolean hasWord(String label, Set<String> wanted) {
    List<String> words = words(label);
    return words.stream().anyMatch(wanted::contains)
        && words.stream().noneMatch(word -> Character.isDigit(word.charAt(0)));
  }

  /** The words and numbers before a label's unit, in lower case: EnsMean_2 has three. */
  static List<String> words(String label) {
    return WORD.matcher(UNIT.matcher(label).replaceFirst(""))
        .results()
        .map(word -> word.group().toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Whether a cell's text stands for a missing number. */
  static boolean marksAGap(String text) {
    return GAP.matcher(text).matches();
  }

  private static boolean is(String label, String name, boolean ignoreCase) {
    if (name.isEmpty() || !label.regionMatches(ignoreCase, 0, name, 0, name.length())) {
      return false;
    }
    String rest = label.substring(name.length()).strip();
    return rest.isEmpty() || "([/".indexOf(rest.charAt(0)) >= 0;
  }

  private static String plain(String text) {
    String normal = Normalizer.normalize(text, Normalizer.Form.NFKC);
    return SPACING.matcher(REMARK_SIGN.matcher(normal).replaceFirst("")).replaceAll(" ").strip();
  }

  /** Users' text, cut short and without control characters, for a message. */
  static String quoted(String text) {
    String cut = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return "'" + cut.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** The same as a problem file would have it. */
  static String inToml(String text) {
    return '"' + text.replaceAll("[\"\\\\]", "\\\\$0").replaceAll("\\p{Cc}", "?") + '"';
  }

  static String listed(List<String> names) {
    return joined(names.stream().limit(MOST_SHOWN + 1).map(Names::quoted).toList());
  }

  /** The first few. */
  static String joined(List<String> items) {
    String shown = items.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "));
    return items.isEmpty() ? "none" : items.size() > MOST_SHOWN ? shown + ", ..." : shown;
  }
}
