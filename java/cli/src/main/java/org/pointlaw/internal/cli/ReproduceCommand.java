package org.pointlaw.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.figure.Figure;
import org.pointlaw.internal.figure.FigureFormat;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.reproduce.ExampleRunner;
import org.pointlaw.internal.reproduce.Reported;
import org.pointlaw.internal.reproduce.Reproduction;
import org.pointlaw.internal.support.io.AtomicFile;
import org.pointlaw.internal.support.io.Text;
import org.pointlaw.internal.support.parallel.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "reproduce",
    description = {
      "Run the examples of the paper that the methods come from.",
      "Writes index.html, one self-contained page with the paper's distances, ours, errors against"
          + " exact solutions and every figure; and the figures as files of their own."
    },
    sortOptions = false,
    footerHeading = Main.EXAMPLES,
    footer = {"  pointlaw reproduce", "  pointlaw reproduce --quick -o preview"})
final class ReproduceCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Default: reproduction, in the current folder.")
  Path folder = Path.of("reproduction");

  @Option(names = "--quick", description = "Take a hundredth of the paper's samples.")
  boolean quick;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Of the figures' files: ${COMPLETION-CANDIDATES}. Default: png.")
  FigureFormat format = FigureFormat.PNG;

  @Option(names = "--backend", paramLabel = "NAME", description = "As for run.")
  @Nullable String backend;

  @Option(names = "--threads", paramLabel = "N", description = "As for run.")
  @Nullable String threads;

  /** Some examples go past a shock on purpose, and the page says so, so warnings are not shown. */
  private static final class ProgressOnly implements Observer {
    @Override
    public Progress start(String task, long units) {
      return TerminalProgress.start(task, units);
    }
  }

  @Override
  public void run() {
    ExampleRunner lab =
        new ExampleRunner(new BundledExamples()::text, hardware(), quick, new ProgressOnly());
    Figure.checkDrawable();
    Path page = claimPage();
    Reproduction reproduction = Reproduction.run(lab, format, spec.commandLine().getErr()::println);
    reproduction.page().write(page);
    reproduction.figures().forEach((name, file) -> AtomicFile.write(folder.resolve(name), file));

    PrintWriter out = spec.commandLine().getOut();
    TextTable table = new TextTable("example", "L1 of", "between", "paper", "ours");
    for (Reported row : reproduction.distances()) {
      table.row(
          row.example(),
          row.quantity(),
          row.between(),
          Text.number(row.paper(), 3),
          Text.number(row.ours(), 2));
    }
    table.print(out);
    reproduction.distances().forEach(row -> row.excuse().ifPresent(out::println));
    out.println("Wrote " + page + ", and " + reproduction.figures().size() + " figures beside it.");
  }

  private Options hardware() {
    Options options = Options.NONE;
    if (backend != null) {
      options = options.with(org.pointlaw.internal.problem.Option.BACKEND, backend, "--backend");
    }
    return threads == null
        ? options
        : options.with(org.pointlaw.internal.problem.Option.THREADS, threads, "--threads");
  }

  private Path claimPage() {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InvalidInputException(folder + " is a file; -o names a folder");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InvalidInputException("can't make the folder " + folder + ": " + e.getMessage(), e);
    }
    return new OutputFiles().claim(folder.resolve("index.html"), "the page");
  }
}
