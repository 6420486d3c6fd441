package org.pointlaw.internal.support.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.InvalidInputException;

class TextFilesTest {
  private static final String TEXT = "title = \"Débit – 5 €\"\n\n\tcells = 4\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void everyEncodingAndLineEndGivesTheSameText(Charset charset, boolean mark) throws IOException {
    for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
      String saved = (mark ? "\uFEFF" : "") + TEXT.replace("\n", lineEnd);
      assertThat(TextFiles.read(file(saved.getBytes(charset)), 1000)).isEqualTo(TEXT);
    }
  }

  @Test
  void aStrayByteInUtf8IsRefusedByLine() throws IOException {
    assertRefused(file(HexFormat.of().parseHex("c2b5670a61e9620a")), "line 2");
    assertRefused(file(HexFormat.of().parseHex("efbbbfe9")), "line 1");
  }

  @Test
  void anEmptyFileIsEmptyText() throws IOException {
    assertThat(TextFiles.read(file(new byte[0]), 10)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"89504e470d0a1a0a", "0000000000000000", "fffe000061000000", "fffe61", "6181"})
  void binaryIsRefused(String hex) throws IOException {
    assertRefused(file(HexFormat.of().parseHex(hex)), "binary");
  }

  @Test
  void theLimitIsInclusive() throws IOException {
    assertThat(TextFiles.read(Files.writeString(folder.resolve("a"), "x".repeat(100)), 100))
        .hasSize(100);
    assertRefused(Files.writeString(folder.resolve("b"), "x".repeat(101)), "limit is 100 bytes");
  }

  @Test
  void whatIsNotAFileIsRefused() {
    assertRefused(folder.resolve("absent.toml"), "no such file");
    assertRefused(folder, "it is a directory");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPipeIsRead() throws Exception {
    Path pipe = Pipes.create(folder.resolve("pipe"));
    new Thread(new FutureTask<>(() -> Files.writeString(pipe, TEXT.repeat(5000)))).start();
    assertThat(TextFiles.read(pipe, 1 << 20)).isEqualTo(TEXT.repeat(5000));
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("problem.toml"), bytes);
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> TextFiles.read(file, 100))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(file.toString(), cause);
  }
}
