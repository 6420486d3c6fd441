package org.pointlaw.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.io.AtomicFile;
import org.pointlaw.internal.method.Engine;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;
import picocli.CommandLine.Command;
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

  @Override
  public void run() {
    long start = System.nanoTime();
    Problem problem = ProblemArguments.read(file, spec);
    Path target = output != null ? output : defaultOutput();
    requireDistinct(target);
    AtomicFile.checkWritable(target);
    Result result = Engine.solve(problem, new Console(spec.commandLine().getErr()));
    ResultFile.write(result, target);
    RunSummary.print(
        result, target, (System.nanoTime() - start) * 1e-9, spec.commandLine().getOut());
  }

  private Path defaultOutput() {
    return Path.of(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.toml$", "") + ".nc");
  }

  private void requireDistinct(Path target) {
    try {
      if (Files.isRegularFile(target) && Files.isSameFile(target, file)) {
        throw new InvalidInputException("the result would overwrite the problem file " + file);
      }
    } catch (IOException e) {
      throw new InvalidInputException("can't tell whether " + target + " is the problem file", e);
    }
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
