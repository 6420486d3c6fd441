package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.internal.Version;

/** A copy of the sources, built by its own launcher with the real Maven and this test's Java. */
@DisabledOnOs(OS.WINDOWS)
class FirstUseTest {
  @TempDir static Path folder;
  private static Path launcher;
  private static Outcome firstUse;

  @BeforeAll
  static void copyAndLaunch() throws IOException {
    // No space in the name: the JVM leaves such a folder's jars out of the class archive.
    Path copy = Files.createDirectory(folder.resolve("clone"));
    String script = "tar -c --exclude=target --exclude=.git -f - . | tar -x -f - -C \"$0\"";
    Path root = Path.of(System.getProperty("pointlaw.root"));
    assertThat(
            Outcome.of(Outcome.command("sh", "-c", script, copy).directory(root.toFile())).output())
        .isEmpty();
    launcher = copy.resolve("pointlaw");
    firstUse = launch(Map.of(), "--version");
  }

  /** JUnit would warn of the launcher's link to Java, which leads out of the temporary folder. */
  @AfterAll
  static void removeCopy() {
    assertThat(Outcome.of(Outcome.command("rm", "-rf", launcher.getParent())).output()).isEmpty();
  }

  @Test
  void theBuildSaysOneLineOnStandardError() {
    assertThat(firstUse.output()).isEqualTo("pointlaw " + Version.current() + "\n");
    assertThat(firstUse.err()).contains("building").hasLineCount(1);
  }

  @Test
  void aRunIsSilentEvenWhenTheArchiveDoesNotSuitIt() {
    Path result = SampleResult.write(folder.resolve("result.nc"), 1, 1);
    for (String options : new String[] {"", "-Xmx64m", "-XX:-UseCompressedOops"}) {
      Outcome outcome = launch(Map.of("JAVA_OPTS", options), "compare", "--json", result, result);
      assertThat(outcome.output()).startsWith("{").hasLineCount(1);
      assertThat(outcome.err()).isEmpty();
    }
  }

  @Test
  void classesComeFromTheArchiveAndTheVectorModuleIsLoaded() {
    assertThat(launch(Map.of("JAVA_OPTS", "-Xlog:class+load,module+load"), "--version").output())
        .contains(
            "picocli.CommandLine source: shared objects file", "jdk.incubator.vector location")
        .doesNotContain(" org.jline", "me.tongfei");
  }

  @Test
  void aHeapSizeFromTheEnvironmentIsKept() {
    for (String variable : new String[] {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"}) {
      assertThat(launch(Map.of(variable, "-Xmx64m -XX:+PrintFlagsFinal"), "--version").output())
          .containsPattern(" MaxHeapSize += " + (64 << 20) + " ");
    }
  }

  @Test
  void theExitStatusComesThrough() {
    assertThat(launch(Map.of(), "compare", "absent.nc", "absent.nc"))
        .isEqualTo(new Outcome(2, "", "error: can't read absent.nc: no such file\n"));
  }

  private static Outcome launch(Map<String, String> variables, Object... arguments) {
    ProcessBuilder command = Outcome.command(arguments).directory(folder.toFile());
    command.command().add(0, launcher.toString());
    Map<String, String> environment = command.environment();
    environment
        .keySet()
        .removeAll(
            Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "JAVA_OPTS", "POINTLAW_JAVA_OPTS"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.putAll(variables);
    return Outcome.of(command);
  }
}
