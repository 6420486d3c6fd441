package org.pointlaw.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.support.io.AtomicFile;
import org.pointlaw.internal.support.io.IoFailures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "examples",
    description = {
      "List the bundled problems, or write one out to start from.",
      "Its data files are written beside it. A file that you have changed is never overwritten."
    },
    footerHeading = Main.EXAMPLES,
    footer = {
      "  pointlaw examples",
      "  pointlaw examples shock-u",
      "  pointlaw examples flood-wave -o river.toml"
    })
final class ExamplesCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      completionCandidates = Names.class,
      description = "The example to write. Default: list them.")
  @Nullable String name;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PROBLEM",
      description = "Default: NAME.toml, in the current folder.")
  @Nullable Path output;

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return new BundledExamples().names().iterator();
    }
  }

  @Override
  public void run() {
    BundledExamples examples = new BundledExamples();
    PrintWriter out = spec.commandLine().getOut();
    if (name != null) {
      write(examples, name.replaceFirst("\\.toml$", ""), out);
    } else if (output != null) {
      throw new InvalidInputException("name the example to write; 'pointlaw examples' lists them");
    } else {
      int width = examples.names().stream().mapToInt(String::length).max().orElse(0) + 2;
      for (String example : examples.names()) {
        out.println(example + " ".repeat(width - example.length()) + examples.title(example));
      }
    }
  }

  private void write(BundledExamples examples, String example, PrintWriter out) {
    byte[] text = examples.text(example).getBytes(UTF_8);
    Path problem = output != null ? output : Path.of(example + ".toml");
    AtomicFile.checkWritable(problem);
    Map<Path, byte[]> files = new LinkedHashMap<>(Map.of(problem, text));
    examples.data(example).forEach((file, data) -> files.put(problem.resolveSibling(file), data));
    files.forEach(ExamplesCommand::requireNothingLost);
    files.forEach(
        (file, bytes) -> {
          file.toAbsolutePath().resolveSibling("").toFile().mkdirs(); // A failure shows next.
          AtomicFile.write(file, bytes);
          out.println("Wrote " + file + ".");
        });
  }

  private static void requireNothingLost(Path file, byte[] bytes) {
    try {
      if (Files.isRegularFile(file)
          && !(Files.size(file) == bytes.length
              && Arrays.equals(Files.readAllBytes(file), bytes))) {
        throw new InvalidInputException(
            file + " exists, and differs from the example; move it, or write elsewhere with -o");
      }
    } catch (IOException e) {
      throw IoFailures.unreadable(file, e);
    }
  }
}
