package org.pointlaw.internal.report;

import java.nio.file.Path;
import java.util.List;
import org.pointlaw.internal.figure.Figure;
import org.pointlaw.internal.report.ResultFigures.Kind;
import org.pointlaw.internal.result.Illustrator;
import org.pointlaw.internal.result.Result;

/** Gives the Java API the pictures that {@code run --plot --html} makes. */
public final class StandardIllustrator implements Illustrator {
  @Override
  public void plot(Result result, Path file) {
    figures(result).draw(Kind.SUMMARY, title(result, "")).write(file, Figure.PRINT_DPI);
  }

  @Override
  public void report(Result result, Path file) {
    Report.of(title(result, "Result"), figures(result)).write(file);
  }

  private static ResultFigures figures(Result result) {
    return ResultFigures.of(new Source("result", result), List.of());
  }

  private static String title(Result result, String fallback) {
    return result.attributes().getOrDefault("title", fallback);
  }
}
