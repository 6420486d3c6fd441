package org.pointlaw.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.pointlaw.internal.cli.Main;

/** What a command printed, and its exit status. */
record Outcome(int status, String out, String err) {

  /** Runs pointlaw in this process. */
  static Outcome ofPointlaw(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.execute(words(arguments), new PrintWriter(out), new PrintWriter(err));
    return new Outcome(status, out.toString(), err.toString());
  }

  /** Runs pointlaw in this process, with {@code @name} standing for a file in the folder. */
  static Outcome inFolder(Path folder, String words) {
    return ofPointlaw(
        Arrays.stream(words.split(" ", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
            .toArray());
  }

  /** Runs another program, with no input. */
  static Outcome of(ProcessBuilder command) {
    try {
      Process process = command.start();
      process.getOutputStream().close();
      FutureTask<byte[]> err = new FutureTask<>(process.getErrorStream()::readAllBytes);
      new Thread(err).start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Outcome(process.waitFor(), out, new String(err.get(), UTF_8));
    } catch (IOException | InterruptedException | ExecutionException e) {
      return new Outcome(127, "", e.toString());
    }
  }

  static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(words(words));
  }

  /** Asserts that the command succeeded, and returns its standard output. */
  String output() {
    assertThat(status).as(err).isZero();
    return out;
  }

  private static String[] words(Object... arguments) {
    return Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
  }
}
