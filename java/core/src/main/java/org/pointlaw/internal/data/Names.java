package org.pointlaw.internal.data;

import java.text.Normalizer;
import java.util.List;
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

  static String listed(List<String> names) {
    String shown =
        names.stream().limit(MOST_SHOWN).map(Names::quoted).collect(Collectors.joining(", "));
    return names.isEmpty() ? "none" : names.size() > MOST_SHOWN ? shown + ", ..." : shown;
  }
}
