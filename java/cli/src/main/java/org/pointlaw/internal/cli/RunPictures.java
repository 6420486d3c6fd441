package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.figure.Figure;
import org.pointlaw.internal.figure.Look;
import org.pointlaw.internal.report.ResultFigures;
import org.pointlaw.internal.report.ResultFigures.Kind;
import org.pointlaw.internal.report.Source;
import org.pointlaw.internal.result.Result;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of {@code run} that draw. Without them, nothing of the figures is loaded. */
final class RunPictures {
  @Option(
      names = "--plot",
      arity = "0..1",
      preprocessor = LeaveTheProblem.class,
      paramLabel = "FIGURE.png",
      description =
          "Also draw the summary, as PNG, SVG or PDF. Default name: the result's, with .png.")
  @Nullable Path figure;

  @Option(
      names = "--html",
      arity = "0..1",
      preprocessor = LeaveTheProblem.class,
      paramLabel = "REPORT.html",
      description = "Also write a self-contained report. Default name: the result's, with .html.")
  @Nullable Path html;

  /** In {@code run --plot problem.toml}, the last word is not the figure's name. */
  static final class LeaveTheProblem implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public boolean preprocess(
        Stack<String> words, CommandSpec command, ArgSpec option, Map<String, Object> context) {
      if (!words.isEmpty() && words.peek().endsWith(".toml")) {
        words.push("");
      }
      return false;
    }
  }

  /** Checks that the pictures can be made, and returns what makes them. */
  Consumer<Result> prepare(Path resultFile, OutputFiles files, PrintWriter out) {
    if (figure == null && html == null) {
      return unused -> {};
    }
    Pictures pictures =
        Pictures.claim(named(figure, resultFile, ".png"), named(html, resultFile, ".html"), files);
    return result ->
        pictures.write(
            ResultFigures.of(new Source(OutputFiles.stem(resultFile), result), List.of()),
            Kind.SUMMARY,
            null,
            Look.USUAL,
            Figure.PRINT_DPI,
            out);
  }

  private static @Nullable Path named(@Nullable Path given, Path resultFile, String extension) {
    return given != null && given.toString().isEmpty()
        ? resultFile.resolveSibling(OutputFiles.stem(resultFile) + extension)
        : given;
  }
}
