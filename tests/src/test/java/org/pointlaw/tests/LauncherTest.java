package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The launcher's decisions, with stand-ins for Java and Maven. {@link FirstUseTest} has the real
 * ones.
 */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String UTILITIES =
      "bash awk find head ln mkdir mv readlink rm rmdir sleep touch";

  @TempDir Path folder;
  private Path root;
  private Path source;
  private Path work;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void layOutAProject() throws IOException {
    root = Files.createDirectory(folder.resolve("my clone"));
    work = root.resolve("java/cli/target/launcher");
    source =
        Files.createFile(
            Files.createDirectories(root.resolve("java/core/src/main")).resolve("A.java"));
    Files.copy(
        Path.of(System.getProperty("pointlaw.root"), "pointlaw"),
        root.resolve("pointlaw"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Path bin = Files.createDirectory(folder.resolve("bin"));
    String link = "for name in " + UTILITIES + "; do ln -s \"$(command -v $name)\" .; done";
    assertThat(Outcome.of(Outcome.command("sh", "-c", link).directory(bin.toFile())).output())
        .isEmpty();
    environment.put("PATH", bin.toString());
    installJava("bin", "17.0.1");
    install("bin/mvn", "echo >>builds; touch java/cli/target/launcher/pointlaw.jar");
  }

  /** JUnit would warn of each link that leads out of its temporary folder. */
  @AfterEach
  void removeLinks() {
    assertThat(Outcome.of(Outcome.command("rm", "-r", folder.resolve("bin"))).output()).isEmpty();
  }

  @Test
  void buildsOnceAndPassesArgumentsUnchanged() {
    assertThat(launch().err()).contains("building");
    Outcome second = launch("a b", "", "*");
    assertThat(second.output().lines()).endsWith("-jar", work + "/pointlaw.jar", "a b", "", "*");
    assertThat(second.err()).isEmpty();
    assertThat(root.resolve("builds")).hasContent("\n");
  }

  @Test
  void buildsAgainWhenASourceIsNewer() throws IOException {
    assertThat(launch().status()).isZero();
    FileTime built = Files.getLastModifiedTime(work.resolve("built"));
    Files.setLastModifiedTime(source, FileTime.from(built.toInstant().plusSeconds(1)));
    assertThat(launch().err()).contains("building");
  }

  @Test
  void theDistributionSaysOnceThatItPreparesItself() throws IOException {
    Files.createFile(root.resolve("pointlaw.jar"));
    assertThat(launch().err()).contains("preparing").hasLineCount(1);
    assertThat(launch().err()).isEmpty();
  }

  @Test
  void worksThroughRelativeLinks() throws IOException {
    Files.createSymbolicLink(folder.resolve("inner"), Path.of("my clone/pointlaw"));
    Path outer = Files.createSymbolicLink(folder.resolve("bin/outer"), Path.of("../inner"));
    assertThat(run(outer).output()).contains("my clone/java/cli/target/launcher/pointlaw.jar");
  }

  @Test
  void twoAtOnceShareOneBuild() throws Exception {
    install("bin/mvn", "echo >>builds; sleep 1; touch java/cli/target/launcher/pointlaw.jar");
    FutureTask<Outcome> other = new FutureTask<>(this::launch);
    new Thread(other).start();
    assertThat(List.of(launch(), other.get())).allMatch(outcome -> outcome.status() == 0);
    assertThat(root.resolve("builds")).hasContent("\n");
  }

  @Test
  void aKilledBuildDoesNotBlockTheNext() throws IOException {
    install("bin/mvn", "owner=$(readlink java/cli/target/launcher/lock); kill -9 \"${owner##*:}\"");
    assertThat(launch().status()).isNotZero();
    install("bin/mvn", "touch java/cli/target/launcher/pointlaw.jar");
    assertThat(launch().status()).isZero();
  }

  @Test
  void aFailedBuildIsShownAndTriedAgain() throws IOException {
    install("bin/mvn", "echo 'A.java: cannot find symbol'; exit 1");
    assertFails("cannot find symbol", "the build failed");
    assertFails("the build failed");
  }

  @Test
  void namesWhatIsMissing() throws IOException {
    Files.delete(folder.resolve("bin/mvn"));
    assertFails("Maven is needed");
    installJava("bin", "1.8.0_392");
    assertFails("is Java 8, and 17 or newer is needed");
    Files.delete(folder.resolve("bin/java"));
    assertFails("Java was not found");
    environment.put("JAVA_HOME", root.toString());
    assertFails("JAVA_HOME", "no bin/java");
  }

  @Test
  void javaHomeWinsAndEachJavaIsChecked() throws IOException {
    assertThat(launch().status()).isZero();
    installJava("old/bin", "11.0.2");
    environment.put("JAVA_HOME", folder.resolve("old").toString());
    assertFails("is Java 11");
  }

  @Test
  void theUsersOptionsWin() {
    assertThat(launch().output())
        .contains("UseSerialGC", "MaxRAMPercentage=75")
        .doesNotContain("terminal");
    environment.put("JAVA_TOOL_OPTIONS", "-XX:MaxRAMPercentage=10");
    environment.put("JAVA_OPTS", "-Xmx1g -XX:+UseG1GC");
    environment.put("POINTLAW_JAVA_OPTS", "-Xmx256m");
    assertThat(launch().output().lines())
        .containsSequence("-Xmx1g", "-XX:+UseG1GC", "-Xmx256m", "-jar")
        .doesNotContain("-XX:+UseSerialGC", "-XX:MaxRAMPercentage=75");
  }

  private void assertFails(String... words) {
    Outcome outcome = launch();
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains(words);
    assertThat(outcome.out()).isEmpty();
  }

  private Outcome launch(String... arguments) {
    return run(root.resolve("pointlaw"), arguments);
  }

  private Outcome run(Path launcher, String... arguments) {
    ProcessBuilder command = Outcome.command(launcher).directory(folder.toFile());
    command.command().addAll(List.of(arguments));
    command.environment().clear();
    command.environment().putAll(environment);
    return Outcome.of(command);
  }

  /** Installs a Java that prints its arguments, one on a line. */
  private void installJava(String bin, String version) throws IOException {
    install(
        bin + "/java",
        """
        if [ "$1" = -version ]; then echo 'openjdk version "VERSION"' >&2; else printf '%s\\n' "$@"; fi
        """
            .replace("VERSION", version));
  }

  private void install(String name, String script) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + script);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }
}
