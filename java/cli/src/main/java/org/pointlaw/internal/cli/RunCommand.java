package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.method.Engine;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = {
      "Solve a problem and write the law of its solution.",
      "Options override the problem file's [solver] table."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = Main.EXAMPLES,
    footer = {
      "  pointlaw run problem.toml",
      "  pointlaw run problem.toml --plot --html",
      "  pointlaw run problem.toml --method monte-carlo --samples 1e5 -o sampled.nc"
    },
    modelTransformer = ProblemArguments.class)
final class RunCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "PROBLEM", description = "A problem file, in TOML.")
  Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "RESULT.nc",
      description = "Default: the problem's name with .nc, in the current folder.")
  @Nullable Path output;

  @Mixin RunPictures pictures;

  @Override
  public void run() {
    long start = System.nanoTime();
    Problem problem = ProblemArguments.read(file, spec);
    PrintWriter out = spec.commandLine().getOut();
    OutputFiles outputs = new OutputFiles().protect(file, "the problem file");
    Path target = outputs.claim(output != null ? output : defaultOutput(), "the result");
    Consumer<Result> draw = pictures.prepare(target, outputs, out);
    Result result = Engine.solve(problem, new Console(spec.commandLine().getErr()));
    ResultFile.write(result, target);
    RunSummary.print(result, target, (System.nanoTime() - start) * 1e-9, out);
    draw.accept(result);
  }

  private Path defaultOutput() {
    return Path.of(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.toml$", "") + ".nc");
  }

  private record Console(PrintWriter err) implements Observer {
    @Override
    public Progress start(String task, long units) {
      return TerminalProgress.start(task, units);
    }

    @Override
    public void warn(String warning) {
      err.println("warning: " + warning);
    }
  }
}
