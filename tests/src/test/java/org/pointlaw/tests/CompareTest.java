package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  @TempDir Path folder;
  private Path still;
  private Path moving;

  @BeforeEach
  void writeResults() {
    still = SampleResult.write(folder.resolve("still.nc"), 0, 0, 2, 3);
    moving = SampleResult.write(folder.resolve("moving.nc"), 1, 0, 2);
  }

  @Test
  void printsTheSameTablesInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(Outcome.ofPointlaw("compare", still, moving).output())
          .endsWith(
              """
              Left out, as only one result has the output time: 3.

              Distances between the CDFs of u (W1 is Wasserstein-1)
                time  L1  Kolmogorov  at x  at level  W1 mean  W1 max  at x
                   0   0           0     -         -        0       0     -
                   2   1        0.75  0.75         2        1     1.5  0.75

              Differences in the moments of u
                time  mean L1  mean max  at x  variance L1  variance max  at x
                   0        0         0     -            0             0     -
                   2        1       1.5  0.75            0             0     -
              """);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void printsJsonThatPythonReads() throws IOException {
    String json = Outcome.ofPointlaw("compare", still, moving, "--json").output();
    String script =
        """
        import json, sys
        d = json.load(open(sys.argv[1]))["distances"][1]
        print(d["time"], d["cdf_l1"], d["kolmogorov"], d["wasserstein"], d["mean"])
        """;
    assertThat(Tools.python("json", script, Files.writeString(folder.resolve("out.json"), json)))
        .isEqualToIgnoringNewLines(
            "2 1 {'max': 0.75, 'x': 0.75, 'level': 2} {'max': 1.5, 'x': 0.75, 'mean': 1}"
                + " {'max': 1.5, 'x': 0.75, 'l1': 1}");
  }

  @Test
  void refusesWhatItCannotCompare() throws IOException {
    assertRefused(SampleResult.write(folder.resolve("late.nc"), 0, 9), "no output time in common");
    assertRefused(
        Files.writeString(folder.resolve("a.toml"), "[domain]"), "a.toml: it is not a NetCDF file");
    assertRefused(folder, "it is a directory");
  }

  private void assertRefused(Path other, String reason) {
    Outcome outcome = Outcome.ofPointlaw("compare", still, other);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(reason).hasLineCount(1);
    assertThat(outcome.out()).isEmpty();
  }
}
