package org.pointlaw.internal.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.pointlaw.internal.io.IoFailures;

/** Reads curves from a file, whose format is told by its content and not by its name. */
public final class CurveFiles {
  private CurveFiles() {}

  /** Throws an InvalidInputException that names the file and the place in it. */
  public static Curves read(Path file, Request request) {
    try {
      String start = start(file);
      if (start.startsWith(Npy.MAGIC)) {
        return SheetCurves.of(Npy.sheet(file), request);
      }
      if (start.startsWith("PK\3\4")) {
        return Npy.curvesInArchive(file, request);
      }
      if (start.matches("(?s)CDF[\1\2\5].*")) {
        return ClassicArrays.curves(file, request);
      }
      if (start.startsWith("\u0089HDF")) {
        return Hdf5Arrays.curves(file, request);
      }
      if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
        throw workbook();
      }
      return SheetCurves.of(DelimitedText.read(file, request.decimal()), request);
    } catch (IOException e) {
      throw IoFailures.unreadable(file, e);
    }
  }

  static IOException workbook() {
    return new IOException("it is a workbook or an archive; save the sheet as CSV");
  }

  private static String start(Path file) throws IOException {
    BasicFileAttributes kind = Files.readAttributes(file, BasicFileAttributes.class);
    if (!kind.isRegularFile()) {
      throw new IOException(
          kind.isDirectory() ? "it is a directory" : "data can't be read from a pipe or device");
    }
    if (kind.size() == 0) {
      throw new IOException("the file is empty");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(8), ISO_8859_1);
    }
  }
}
