package org.pointlaw.internal.cuda.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PtxCacheTest {
  @TempDir Path folder;

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void aKeyIsCompiledOnce() {
    assertThat(new PtxCache(folder).get("key", () -> "first")).isEqualTo("first");
    assertThat(new PtxCache(folder).get("key", () -> "second")).isEqualTo("first");
    assertThat(new PtxCache(folder).get("other", () -> "third")).isEqualTo("third");
  }

  @Test
  void aDamagedFileIsCompiledAgain() throws IOException {
    PtxCache cache = new PtxCache(folder);
    cache.get("key", () -> "add.f64 a, b, c;");
    Path file = files().get(0);
    String whole = Files.readString(file);
    for (String damaged :
        List.of("", whole.substring(0, whole.length() - 1), whole.replace("add.", "sub."))) {
      Files.writeString(file, damaged);
      assertThat(cache.get("key", () -> "fresh")).isEqualTo("fresh");
    }
  }

  @Test
  void aFolderThatCantBeMadeCostsOnlyTime() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    assertThat(new PtxCache(file.resolve("cache")).get("key", () -> "ptx")).isEqualTo("ptx");
  }

  @Test
  void theOldestOfItsOwnFilesAreDropped() throws IOException {
    Path foreign =
        Files.setLastModifiedTime(
            Files.createFile(folder.resolve("mine.ptx")), FileTime.fromMillis(0));
    for (int i = 0; i < PtxCache.MOST_FILES; i++) {
      Files.setLastModifiedTime(
          Files.createFile(folder.resolve("%064x.ptx".formatted(i))),
          FileTime.fromMillis(1000L * (i + 1)));
    }
    new PtxCache(folder).get("key", () -> "ptx");
    assertThat(files())
        .hasSize(PtxCache.MOST_FILES + 1)
        .contains(foreign)
        .doesNotContain(folder.resolve("%064x.ptx".formatted(0)));
  }
}
