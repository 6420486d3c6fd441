package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.Selection;

/** Labelled lines of a report. */
final class Fields {
  private static final int LABEL_WIDTH = 17;

  private Fields() {}

  /** Prints users' text, unless it is empty, without anything that a terminal would act on. */
  static void line(String text, PrintWriter out) {
    if (!text.isEmpty()) {
      out.println(text.replaceAll("\\p{Cc}", " "));
    }
  }

  /** Repeats the warnings of the run that made a result. */
  static void warnings(Path file, Result result, PrintWriter err) {
    Selection.warnings(result).forEach(warning -> line("warning: " + file + ": " + warning, err));
  }

  static void print(String label, @Nullable String text, PrintWriter out) {
    out.println("  " + label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + text);
  }
}
