package org.pointlaw.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.BackendUnavailableException;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;

class MainTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void printsItsVersion() {
    assertThat(execute("--version")).isZero();
    assertThat(out.toString().strip()).isEqualTo("pointlaw " + Version.current());
  }

  @Test
  void everyCommandHasHelp() {
    assertThat(execute("--help")).isZero();
    for (String command : Main.commandLine().getSubcommands().keySet()) {
      assertThat(execute(command, "--help")).isZero();
      assertThat(out.toString())
          .contains("Usage: pointlaw " + command, "Examples:", "  pointlaw " + command);
      out.getBuffer().setLength(0);
    }
    assertThat(err.toString()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--debug | name a command: ",
        "compaer a b | unknown command 'compaer'; did you mean 'compare'?",
        "compare a b --jsno | unknown option '--jsno'; did you mean '--json'?",
        "compare --jsno=true | did you mean '--json'?",
        "--verison | did you mean '--version'?",
        "compare a | B.nc",
        "compare a b c | unexpected argument 'c'"
      })
  void aUsageMistakeGetsTwoLines(String arguments, String message) {
    assertThat(execute(arguments.split(" ", -1))).isEqualTo(2);
    assertThat(err.toString()).contains(message, "--help").hasLineCount(2);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void anAtSignIsPartOfAFileName(@TempDir Path folder) throws IOException {
    Path arguments = Files.writeString(folder.resolve("arguments"), "--help");
    assertThat(execute("compare", "@" + arguments, "b")).isEqualTo(2);
    assertThat(err.toString()).contains("can't read @");
  }

  static Stream<Arguments> failures() {
    return Stream.of(
        Arguments.of(new InvalidInputException("bad key"), 2, "error: bad key"),
        Arguments.of(
            new CompletionException(new InvalidInputException("bad key")), 2, "error: bad key"),
        Arguments.of(new BackendUnavailableException("no driver", "install it"), 3, "install it"),
        Arguments.of(
            new UncheckedIOException("disk full", new IOException()), 1, "error: disk full"),
        Arguments.of(new OutOfMemoryError(), 1, "-Xmx"),
        Arguments.of(new CompletionException(new OutOfMemoryError()), 1, "out of memory"),
        Arguments.of(new StackOverflowError(), 1, "--debug"),
        Arguments.of(new IllegalStateException("oops"), 1, "--debug"));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void aFailureGetsItsStatusAndNoStackTrace(Throwable failure, int status, String message) {
    assertThat(executeFailing(failure, "fail")).isEqualTo(status);
    assertThat(err.toString()).contains(message).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--debug fail", "fail --debug", "--debug fail --debug"})
  void debugShowsTheStackTrace(String arguments) {
    assertThat(executeFailing(new InvalidInputException("bad"), arguments)).isEqualTo(2);
    assertThat(err.toString()).contains("\tat ");
  }

  @Test
  void lostOutputIsAFailure() {
    PrintWriter closed = new PrintWriter(out);
    closed.close();
    assertThat(Main.execute(new String[] {"--version"}, closed, new PrintWriter(err))).isEqualTo(1);
    assertThat(err.toString()).contains("can't write to standard output");
  }

  private int execute(String... args) {
    return Main.execute(args, new PrintWriter(out), new PrintWriter(err));
  }

  private int executeFailing(Throwable failure, String arguments) {
    CommandLine commandLine = Main.commandLine().addSubcommand(new Failing(failure));
    return Main.execute(
        commandLine, arguments.split(" ", -1), new PrintWriter(out), new PrintWriter(err));
  }

  @Command(name = "fail")
  private record Failing(Throwable failure) implements Runnable {
    @Override
    public void run() {
      if (failure instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure;
    }
  }
}
