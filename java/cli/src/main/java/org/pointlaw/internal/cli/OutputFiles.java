package org.pointlaw.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.data.DataFile;
import org.pointlaw.internal.support.io.AtomicFile;

/** Checks before the long work that each output can be written, and would destroy no other file. */
final class OutputFiles {
  private final Map<Path, String> taken = new LinkedHashMap<>();

  /** Notes a file that must survive, such as "the problem file". */
  OutputFiles protect(Path file, String role) {
    taken.put(file, role);
    return this;
  }

  /** Notes the data files that a problem reads. */
  OutputFiles protectData(Problem problem) {
    for (DataFile data : problem.inputs().files()) {
      protect(data.path(), "the data file");
    }
    return this;
  }

  /** Checks an output, such as "the result", and returns it. */
  Path claim(Path file, String role) {
    taken.forEach(
        (other, otherRole) -> {
          if (isSame(file, other)) {
            throw new InvalidInputException(role + " would overwrite " + otherRole + " " + other);
          }
        });
    AtomicFile.checkWritable(file);
    protect(file, role);
    return file;
  }

  /** The file's name without its last extension. */
  static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** The last extension in lower case, without its dot; empty if there is none. */
  static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(Math.min(name.length(), stem(file).length() + 1))
        .toLowerCase(Locale.ROOT);
  }

  private static boolean isSame(Path file, Path other) {
    try {
      if (Files.exists(file) && Files.exists(other)) {
        return Files.isRegularFile(file) && Files.isSameFile(file, other);
      }
      return file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    } catch (IOException e) {
      throw new InvalidInputException("can't tell whether " + file + " is " + other, e);
    }
  }
}
