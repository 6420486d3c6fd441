package org.pointlaw.internal.result.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.pointlaw.internal.support.netcdf.Variable;

/** Writes variables in NumPy's format, version 1.0, as little-endian doubles in C order. */
public final class NumpyArrays {
  private static final byte[] MAGIC_AND_VERSION = "\u0093NUMPY\1\0".getBytes(ISO_8859_1);
  private static final int ALIGNMENT = 64;
  private static final int BUFFER_BYTES = 1 << 16;

  private NumpyArrays() {}

  /** Writes one array, and leaves the stream open. */
  public static void writeNpy(Extract extract, Variable variable, OutputStream out)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    byte[] header = header(extract, variable);
    buffer.put(MAGIC_AND_VERSION).putShort((short) header.length).put(header);
    Extract.Values values = extract.values(variable);
    for (long left = extract.size(variable.dimensions()); left > 0; left--) {
      if (!buffer.hasRemaining()) {
        out.write(buffer.array());
        buffer.clear();
      }
      buffer.putDouble(values.next());
    }
    out.write(buffer.array(), 0, buffer.position());
  }

  /** Writes the arrays with their coordinates, by name, and leaves the stream open. */
  public static void writeNpz(Extract extract, List<Variable> variables, OutputStream out)
      throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    for (Variable variable : extract.withCoordinates(variables)) {
      zip.putNextEntry(new ZipEntry(variable.name() + ".npy"));
      writeNpy(extract, variable, zip);
    }
    zip.finish();
  }

  private static byte[] header(Extract extract, Variable variable) {
    String shape =
        variable.dimensions().stream().map(axis -> extract.length(axis) + ",").collect(joining());
    String text = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
    int unpadded = MAGIC_AND_VERSION.length + Short.BYTES + text.length() + 1;
    return (text + " ".repeat(Math.floorMod(-unpadded, ALIGNMENT)) + "\n").getBytes(ISO_8859_1);
  }
}
