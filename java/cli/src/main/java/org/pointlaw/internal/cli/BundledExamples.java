package org.pointlaw.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Spelling;
import org.tomlj.Toml;

/** The files of examples/, which the build copies in beside this class. */
final class BundledExamples {
  private static final String FOLDER = "org/pointlaw/examples";
  private static final String PROBLEM = ".toml";

  /** By path within the folder. */
  private final SortedMap<String, byte[]> files = new TreeMap<>();

  BundledExamples() {
    try {
      Path code = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (FileSystem jar = Files.isDirectory(code) ? null : FileSystems.newFileSystem(code)) {
        read(jar == null ? code.resolve(FOLDER) : jar.getPath(FOLDER));
      }
    } catch (IOException | URISyntaxException e) {
      throw new UncheckedIOException("can't read the bundled examples: " + e, new IOException(e));
    }
  }

  private void read(Path folder) throws IOException {
    try (Stream<Path> walk = Files.walk(folder)) {
      for (Path file : walk.filter(Files::isRegularFile).toList()) {
        files.put(folder.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
    }
  }

  List<String> names() {
    return files.keySet().stream()
        .filter(file -> file.endsWith(PROBLEM))
        .map(file -> file.substring(0, file.length() - PROBLEM.length()))
        .toList();
  }

  String text(String name) {
    byte[] bytes = files.get(name + PROBLEM);
    if (bytes == null) {
      throw new InvalidInputException(
          "there is no example '" + name + "'" + Spelling.hint(name, names()));
    }
    return new String(bytes, UTF_8);
  }

  String title(String name) {
    return Objects.requireNonNullElse(Toml.parse(text(name)).getString("title"), "");
  }

  /** The data files that an example names, by their paths relative to it. */
  Map<String, byte[]> data(String name) {
    String text = text(name);
    Map<String, byte[]> data = new LinkedHashMap<>(files);
    data.keySet().removeIf(file -> file.endsWith(PROBLEM) || !text.contains(file));
    return data;
  }
}
