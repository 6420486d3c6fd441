package org.pointlaw.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.Problem;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The problem file that a run reads, and the name of what it writes. */
final class RunFiles {
  static final String OUTPUT = "--output";
  static final String SHORT_OUTPUT = "-o";

  @Parameters(paramLabel = "PROBLEM", description = "A problem file, in TOML.")
  Path problem;

  @Option(
      names = {SHORT_OUTPUT, OUTPUT},
      paramLabel = "RESULT.nc",
      description = "Default: the problem's name with .nc, in the current folder.")
  @Nullable Path output;

  /** The output that was named, or else one named after the problem file. */
  Path output(String suffix) {
    String stem = String.valueOf(problem.getFileName()).replaceFirst("(?i)\\.toml$", "");
    return output != null ? output : Path.of(stem + suffix);
  }

  /** Outputs that may overwrite neither the problem file nor its data. */
  OutputFiles sparing(Problem read) {
    return new OutputFiles().protect(problem, "the problem file").protectData(read);
  }
}
