package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.figure.Figure;
import org.pointlaw.internal.figure.Look;
import org.pointlaw.internal.report.Report;
import org.pointlaw.internal.report.ResultFigures;
import org.pointlaw.internal.report.ResultFigures.Kind;

/** The figure and the report that a command was asked for, both known to be possible. */
record Pictures(@Nullable Path figure, @Nullable Path html) {
  static Pictures claim(@Nullable Path figure, @Nullable Path html, OutputFiles files) {
    if (figure != null) {
      requireExtension(figure, "a figure is written as PNG, SVG or PDF", "png", "svg", "pdf");
      files.claim(figure, "the figure");
    }
    if (html != null) {
      requireExtension(html, "a report is written as HTML", "html", "htm");
      files.claim(html, "the report");
    }
    Figure.checkDrawable();
    return new Pictures(figure, html);
  }

  /** Draws them, under the given title or else the first result's. */
  void write(
      ResultFigures figures,
      Kind kind,
      @Nullable String title,
      Look look,
      int dpi,
      PrintWriter out) {
    var first = figures.sources().get(0);
    String heading = title != null ? title : first.result().attributes().getOrDefault("title", "");
    if (figure != null) {
      figures.draw(kind, heading, look).write(figure, dpi);
      out.println("Wrote " + figure + ".");
    }
    if (html != null) {
      Report.of(heading.isBlank() ? first.label() : heading, figures).write(html);
      out.println("Wrote " + html + ".");
    }
  }

  private static void requireExtension(Path file, String reason, String... allowed) {
    String extension = OutputFiles.extension(file);
    if (!extension.isEmpty() && !List.of(allowed).contains(extension)) {
      throw new InvalidInputException(
          reason + ", so " + file + " should end in ." + String.join(" or .", allowed));
    }
  }
}
