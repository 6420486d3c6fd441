package org.pointlaw.tests;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;

/** Other people's programs. A test that lacks one is skipped, except in CI, where it fails. */
final class Tools {
  private Tools() {}

  /** Runs a script that needs {@code module}, and returns what it prints. */
  static String python(String module, String script, Path file) {
    // A Python that comes first on the PATH often hides the system's, which has the packages.
    for (String python : List.of("/usr/bin/python3", "python3")) {
      if (Outcome.of(Outcome.command(python, "-c", "import " + module)).status() == 0) {
        return Outcome.of(Outcome.command(python, "-X", "utf8", "-c", script, file)).output();
      }
    }
    throw missing("Python with " + module);
  }

  /** Runs ncdump or ncgen, and returns what it prints. */
  static String netcdf(Object... words) {
    Outcome outcome = Outcome.of(Outcome.command(words));
    if (outcome.status() == 127) {
      throw missing(words[0]);
    }
    return outcome.output();
  }

  private static AssertionError missing(Object tool) {
    String message = tool + " is not installed";
    assumeTrue(System.getenv("CI") != null, message);
    return new AssertionError(message);
  }
}
