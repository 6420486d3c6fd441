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
import org.pointlaw.internal.result.Layout;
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
    String shape =
        variable.dimensions().stream().map(axis -> extract.length(axis) + ",").collect(joining());
    buffer.put(header("<f8", shape));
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
      if (variable.name().equals(Layout.INPUT)) {
        zip.putNextEntry(new ZipEntry(Layout.INPUT + "_names.npy"));
        writeTexts(extract.inputs(), zip);
      }
    }
    zip.finish();
  }

  /** As code points in fields of one width, which NumPy loads without unpickling. */
  private static void writeTexts(List<String> texts, OutputStream out) throws IOException {
    int width = texts.stream().mapToInt(String::length).reduce(1, Math::max);
    out.write(header("<U" + width, texts.size() + ","));
    for (String text : texts) {
      ByteBuffer field = ByteBuffer.allocate(Integer.BYTES * width).order(ByteOrder.LITTLE_ENDIAN);
      text.codePoints().forEach(field::putInt);
      out.write(field.array());
    }
  }

  private static byte[] header(String type, String shape) {
    String text = "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }".formatted(type, shape);
    int unpadded = MAGIC_AND_VERSION.length + Short.BYTES + text.length() + 1;
    int padding = Math.floorMod(-unpadded, ALIGNMENT);
    byte[] padded = (text + " ".repeat(padding) + "\n").getBytes(ISO_8859_1);
    return ByteBuffer.allocate(unpadded + padding)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC_AND_VERSION)
        .putShort((short) padded.length)
        .put(padded)
        .array();
  }
}
