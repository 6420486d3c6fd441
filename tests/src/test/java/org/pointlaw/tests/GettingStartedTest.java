package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.Problem;

/** The examples command, and shell completion. */
class GettingStartedTest {
  @TempDir Path folder;

  @Test
  void everyListedExampleLoadsWhereItIsWritten() throws IOException {
    List<String> lines = Outcome.ofPointlaw("examples").output().lines().toList();
    assertThat(lines).anyMatch(line -> line.matches("shock-u +Two steps.*"));
    for (String line : lines) {
      String name = line.substring(0, line.indexOf(' '));
      Path file = Files.createDirectory(folder.resolve(name)).resolve("mine.toml");
      assertThat(Outcome.ofPointlaw("examples", name, "-o", file).output()).contains("mine.toml");
      assertThat(Path.of(System.getProperty("pointlaw.root"), "examples", name + ".toml"))
          .hasContent(Problem.load(file).text());
    }
  }

  @Test
  void aChangedFileIsKept() throws IOException {
    assertThat(Outcome.inFolder(folder, "examples shock-u -o @mine.toml").status()).isZero();
    assertThat(Outcome.inFolder(folder, "examples shock-u -o @mine.toml").status()).isZero();
    Files.writeString(folder.resolve("mine.toml"), "# my work");
    assertThat(Outcome.inFolder(folder, "examples shock-u -o @mine.toml").status()).isEqualTo(2);
    assertThat(folder.resolve("mine.toml")).hasContent("# my work");
  }

  @Test
  void anUnknownExampleGetsTheNearest() {
    assertThat(Outcome.ofPointlaw("examples", "flood-wav").err()).contains("mean 'flood-wave'");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void bashCompletesCommandsOptionsAndValues() throws IOException {
    Path script = folder.resolve("completion");
    Files.writeString(script, Outcome.ofPointlaw("completion").output());
    assertThat(complete(script, "que")).containsExactly("query");
    assertThat(complete(script, "query --abo")).containsExactly("--above");
    assertThat(complete(script, "run --method mon")).containsExactly("monte-carlo");
    assertThat(complete(script, "run --sens")).containsExactly("--sensitivity");
    assertThat(complete(script, "run --sensitivity --no-e")).containsExactly("--no-errors");
    assertThat(complete(script, "plot --kind ba")).containsExactly("bands");
    assertThat(complete(script, "examples flood-wav")).containsExactly("flood-wave");
  }

  private static List<String> complete(Path script, String typed) {
    String pressTab =
        """
        source "$0"
        COMP_LINE="pointlaw $1" COMP_WORDS=(pointlaw $1)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_pointlaw
        printf '%s\\n' "${COMPREPLY[@]}"
        """;
    return Outcome.of(Outcome.command("bash", "-c", pressTab, script, typed))
        .output()
        .lines()
        .map(String::strip)
        .toList();
  }
}
