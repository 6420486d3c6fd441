package org.pointlaw.internal.problem.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes NumPy's formats from their specification. */
final class NpyBytes {
  private NpyBytes() {}

  /** A matrix of the type f8, f4 or i2, after its byte order. */
  static byte[] of(double[][] rows, String type, boolean fortranOrder) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%d, %d), }\n"
            .formatted(type, fortranOrder ? "True" : "False", rows.length, rows[0].length);
    int count = rows.length * rows[0].length;
    ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + count * (type.charAt(2) - '0'));
    bytes.order(ByteOrder.LITTLE_ENDIAN).put("\u0093NUMPY\1\0".getBytes(ISO_8859_1));
    bytes.putShort((short) header.length()).put(header.getBytes(ISO_8859_1));
    bytes.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      double value =
          fortranOrder
              ? rows[i % rows.length][i / rows.length]
              : rows[i / rows[0].length][i % rows[0].length];
      switch (type.substring(1)) {
        case "f8" -> bytes.putDouble(value);
        case "f4" -> bytes.putFloat((float) value);
        default -> bytes.putShort((short) value);
      }
    }
    return bytes.array();
  }

  static byte[] archive(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
