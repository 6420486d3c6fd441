package org.pointlaw.internal.problem;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.data.CurveFiles;
import org.pointlaw.internal.data.Curves;
import org.pointlaw.internal.data.DataFile;
import org.pointlaw.internal.data.Request;

/** Reads the data files that a problem names, and records their checksums. */
record DataReader(DataLocator locator, Inputs.Builder inputs) {
  /**
   * Reads a file.
   *
   * @param origin where the file is named, to begin an error message with
   */
  Curves read(String origin, String name, Request request) {
    try {
      Path path = locator.locate(name);
      Curves curves = CurveFiles.read(path, request);
      inputs.files.computeIfAbsent(name, unused -> DataFile.of(name, path));
      return curves;
    } catch (InvalidInputException | InvalidPathException e) {
      throw new InvalidInputException(origin + ": " + e.getMessage(), e);
    }
  }

  static @Nullable Character decimal(Section keys) {
    String mark = keys.optional("decimal");
    if (mark != null && !List.of(".", ",").contains(mark)) {
      throw keys.fault("decimal", "must be \".\" or \",\"");
    }
    return mark == null ? null : Character.valueOf(mark.charAt(0));
  }
}
