package org.pointlaw.internal.cuda.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.support.io.AtomicFile;

/**
 * Compiled programs on disk. A file that is damaged is compiled again, and a folder that can't be
 * written costs only time. Processes may share the folder.
 */
public final class PtxCache {
  static final int MOST_FILES = 512;

  private static final String SUFFIX = ".ptx";

  private final Path folder;

  PtxCache(Path folder) {
    this.folder = folder;
  }

  /** The cache in {@code POINTLAW_CACHE_DIR}, or else in the user's folder for caches. */
  public static PtxCache ofUser() {
    String named = Platform.variable("POINTLAW_CACHE_DIR");
    String usual = Platform.variable(Platform.WINDOWS ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    Path caches =
        usual.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(usual);
    return new PtxCache(
        (named.isEmpty() ? caches.resolve("pointlaw") : Path.of(named)).resolve("kernels"));
  }

  public Path folder() {
    return folder;
  }

  /** The PTX for a key that holds everything on which it depends. */
  String get(String key, Supplier<String> compiler) {
    Path file = folder.resolve(digest(key) + SUFFIX);
    Optional<String> cached = read(file);
    if (cached.isPresent()) {
      return cached.get();
    }
    String ptx = compiler.get();
    store(file, ptx);
    return ptx;
  }

  private static Optional<String> read(Path file) {
    try {
      String text = Files.readString(file);
      String ptx = text.substring(text.indexOf('\n') + 1);
      return text.equals(sealed(ptx)) ? Optional.of(ptx) : Optional.empty();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  private void store(Path file, String ptx) {
    try {
      Files.createDirectories(folder);
      AtomicFile.write(file, sealed(ptx).getBytes(UTF_8));
      dropOldest();
    } catch (IOException | UncheckedIOException | InvalidInputException unwritable) {
      // The next run compiles it again.
    }
  }

  private void dropOldest() throws IOException {
    Map<Path, Long> ages = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(file -> file.getFileName().toString().matches("[0-9a-f]{64}\\" + SUFFIX))
          .forEach(file -> ages.put(file, -file.toFile().lastModified()));
    }
    for (Map.Entry<Path, Long> old :
        ages.entrySet().stream().sorted(Map.Entry.comparingByValue()).skip(MOST_FILES).toList()) {
      Files.deleteIfExists(old.getKey());
    }
  }

  private static String sealed(String ptx) {
    return "// SHA-256 of the rest: " + digest(ptx) + "\n" + ptx;
  }

  private static String digest(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
