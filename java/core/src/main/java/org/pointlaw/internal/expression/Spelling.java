package org.pointlaw.internal.expression;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the known word that a user probably meant. */
public final class Spelling {
  private static final int LONGEST_WORD = 64;

  private Spelling() {}

  /** A clause that names the nearest known word, or nothing if there is no such word. */
  public static String hint(String word, Collection<String> known) {
    String typed = word.substring(0, Math.min(word.length(), LONGEST_WORD));
    return known.stream()
        .filter(candidate -> candidate.length() <= LONGEST_WORD)
        .min(
            Comparator.comparingInt((String candidate) -> distance(typed, candidate))
                .thenComparing(Comparator.naturalOrder()))
        .map(
            nearest ->
                2 * distance(typed, nearest) <= typed.length() + 1
                    ? "; did you mean '" + nearest + "'?"
                    : "; the nearest known one is '" + nearest + "'")
        .orElse("");
  }

  /** Edits, counting a swap of neighbours as one and ignoring case. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
