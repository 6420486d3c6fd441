package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.Selection;

/** Labelled lines of a report. */
final class Fields {
  static final int COLUMNS = 80;
  private static final int LABEL_WIDTH = 17;

  /** Where a line may break: at a space, but not inside "t = 2" or "[0, 1]". */
  private static final Pattern BREAK = Pattern.compile("(?<!=) (?!=|[^ \\[]*\\])");

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private Fields() {}

  /** Prints users' text, unless it is empty, without anything that a terminal would act on. */
  static void line(String text, PrintWriter out) {
    if (!text.isEmpty()) {
      out.println(printable(text));
    }
  }

  /** The same, wrapped to the width of a terminal. */
  static void paragraph(String text, PrintWriter out) {
    if (!text.isEmpty()) {
      wrap("", text, 0, out);
    }
  }

  /** Repeats the warnings of the run that made a result. */
  static void warnings(Path file, Result result, PrintWriter err) {
    Selection.warnings(result).forEach(warning -> line("warning: " + file + ": " + warning, err));
  }

  /** Prints a label and its text, which wraps under itself. */
  static void print(String label, @Nullable String text, PrintWriter out) {
    wrap(head(label), String.valueOf(text), 2 + LABEL_WIDTH, out);
  }

  /** The same on one line, for a text with commands to copy. */
  static void printUnwrapped(String label, String text, PrintWriter out) {
    line(head(label) + text, out);
  }

  private static String head(String label) {
    return "  " + label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length()));
  }

  /** A word too long for a line, such as a path, stays whole. */
  private static void wrap(String head, String text, int indent, PrintWriter out) {
    String[] words = BREAK.split(printable(text), -1);
    StringBuilder line = new StringBuilder(printable(head)).append(words[0]);
    for (int i = 1; i < words.length; i++) {
      if (line.length() + 1 + words[i].length() > COLUMNS) {
        out.println(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(indent));
      } else {
        line.append(' ');
      }
      line.append(words[i]);
    }
    out.println(line);
  }

  static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }
}
