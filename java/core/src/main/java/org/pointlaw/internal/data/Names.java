package org.pointlaw.internal.data;

import java.text.Normalizer;
import java.util.List;
import java.util.stream.Collectors;

/** Matches and shows the names of columns, rows and variables. */
final class Names {
  private static final int LONGEST_SHOWN = 40;
  private static final int MOST_SHOWN = 8;

  private Names() {}

  /** Whether a label is the name, but for case, spacing, a leading # and a unit after it. */
  static boolean match(String label, String name) {
    String plain = plain(label);
    String wanted = plain(name);
    if (wanted.isEmpty() || !plain.regionMatches(true, 0, wanted, 0, wanted.length())) {
      return false;
    }
    String rest = plain.substring(wanted.length()).strip();
    return rest.isEmpty() || "([/".indexOf(rest.charAt(0)) >= 0;
  }

  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .replaceFirst("^[#%\\s]++", "")
        .replaceAll("[\\s_]++", " ")
        .strip();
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
