package org.pointlaw.internal.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Describes the machine for a report, without anything that names it or its user. */
public final class Host {
  private Host() {}

  public static String processor() {
    return model() + ", " + Runtime.getRuntime().availableProcessors() + " logical cores";
  }

  public static String system() {
    return "%s on %s, Java %s"
        .formatted(System.getProperty("os.name"), System.getProperty("os.arch"), Runtime.version());
  }

  /** Linux and Windows each say it in their own place. */
  private static String model() {
    String fallback =
        Objects.requireNonNullElse(
            System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(fallback);
    } catch (IOException | UncheckedIOException e) {
      return fallback;
    }
  }
}
