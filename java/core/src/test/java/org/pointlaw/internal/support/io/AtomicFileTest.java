package org.pointlaw.internal.support.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.InvalidInputException;

@DisabledOnOs(OS.WINDOWS)
class AtomicFileTest {
  private static final AtomicFile.Contents NEW = channel -> channel.write(UTF_8.encode("new"));

  @TempDir Path folder;
  private Path target;

  @BeforeEach
  void writeEarlierFile() throws IOException {
    target = Files.writeString(folder.resolve("result.nc"), "earlier");
  }

  @Test
  void replacesTheFileWithOrdinaryPermissions() throws IOException {
    var ordinary = Files.getPosixFilePermissions(target);
    AtomicFile.write(target, NEW);
    assertOnlyTargetHolding("new");
    assertThat(Files.getPosixFilePermissions(target)).isEqualTo(ordinary);
  }

  @Test
  void checkingLeavesNoTrace() {
    AtomicFile.checkWritable(target);
    AtomicFile.checkWritable(folder.resolve("other.nc"));
    assertOnlyTargetHolding("earlier");
  }

  @Test
  void aFailedWriteKeepsTheEarlierFile() {
    AtomicFile.Contents fillsTheDisk =
        channel -> {
          NEW.writeTo(channel);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(target, fillsTheDisk))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessage("can't write " + target + ": No space left on device");
    assertOnlyTargetHolding("earlier");
  }

  @Test
  void aTerminatedProcessKeepsTheEarlierFile() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process writer =
        new ProcessBuilder(java, "-cp", classes, StalledWriter.class.getName(), target.toString())
            .start();
    try {
      assertThat(writer.inputReader(UTF_8).readLine()).isEqualTo("writing");
      assertThat(folder.toFile().list()).hasSize(2);
    } finally {
      writer.toHandle().destroy(); // Process.destroy would also end its input, and so its wait.
    }
    writer.waitFor();
    assertOnlyTargetHolding("earlier");
  }

  @Test
  void followsLinksEvenToAFileThatIsNotThereYet() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), target.getFileName());
    Files.delete(target);
    AtomicFile.write(link, NEW);
    assertThat(link).isSymbolicLink();
    assertThat(target).hasContent("new");
  }

  @Test
  void writesIntoAPipeWithoutReplacingIt() throws Exception {
    Path pipe = Pipes.create(folder.resolve("pipe"));
    AtomicFile.checkWritable(pipe);
    FutureTask<String> received = new FutureTask<>(() -> TextFiles.read(pipe, 10));
    new Thread(received).start();
    AtomicFile.write(pipe, NEW);
    assertThat(Files.isRegularFile(pipe)).isFalse();
    assertThat(received.get()).isEqualTo("new");
  }

  @Test
  void namesWhyAPathIsUnusable() throws IOException {
    assertRefused(folder, "it is a directory");
    assertRefused(folder.resolve("absent/result.nc"), "absent does not exist");
    assertRefused(target.resolve("result.nc"), "a directory");
    assertRefused(folder.resolve("x".repeat(300)), "too long");
    assertRefused(
        Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop")), "symbolic link");
  }

  @Test
  void respectsWriteProtection() throws IOException {
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("r--r--r--"));
    assumeFalse(Files.isWritable(target), "the superuser may write anywhere");
    assertRefused(target, "permission denied");
    Path locked = Files.createDirectory(folder.resolve("locked"));
    Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("r-xr-xr-x"));
    assertRefused(locked.resolve("result.nc"), "permission denied");
  }

  private void assertOnlyTargetHolding(String contents) {
    assertThat(folder.toFile().list()).containsExactly("result.nc");
    assertThat(target).hasContent(contents);
  }

  private static void assertRefused(Path path, String cause) {
    assertThatThrownBy(() -> AtomicFile.checkWritable(path))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(path.toString(), cause);
  }

  /** Stops halfway through a write, until its input ends. */
  static final class StalledWriter {
    public static void main(String[] args) {
      AtomicFile.write(
          Path.of(args[0]),
          channel -> {
            NEW.writeTo(channel);
            System.out.println("writing");
            System.in.read();
          });
    }

    private StalledWriter() {}
  }
}
