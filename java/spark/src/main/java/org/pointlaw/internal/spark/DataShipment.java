package org.pointlaw.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.pointlaw.internal.problem.data.DataFile;

/**
 * Sends a problem's data files to the executors. Spark knows a file by its bare name, which two may
 * share, so numbered copies are sent. They must stay while executors may still join.
 */
final class DataShipment implements AutoCloseable {
  private final Path folder;
  private final Map<String, String> names = new HashMap<>();

  DataShipment(List<DataFile> files, JavaSparkContext spark) {
    try {
      folder = Files.createTempDirectory("pointlaw-data");
    } catch (IOException e) {
      throw new UncheckedIOException("can't make a temporary folder: " + e.getMessage(), e);
    }
    for (DataFile file : files) {
      String bare = String.valueOf(file.path().getFileName()).replaceAll("[^\\w.]", "_");
      Path copy = folder.resolve(names.size() + "-" + bare);
      names.put(file.name(), String.valueOf(copy.getFileName()));
      try {
        Files.copy(file.path(), copy);
      } catch (IOException e) {
        close();
        throw new UncheckedIOException("can't copy " + file.path() + " to " + folder, e);
      }
      spark.addFile(copy.toUri().toString());
    }
  }

  /** The name under which Spark knows each file, by its name in the problem. */
  Map<String, String> names() {
    return names;
  }

  @Override
  public void close() {
    try {
      for (String name : names.values()) {
        Files.deleteIfExists(folder.resolve(name));
      }
      Files.delete(folder);
    } catch (IOException ignored) {
      // A stray temporary file is no reason to lose a result.
    }
  }
}
