package org.pointlaw.internal.support.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** The constants of the NetCDF classic format, in which all numbers are big-endian. */
final class Format {
  /** The letters CDF, above the version byte. */
  static final int MAGIC = 0x43444600;

  /** How a NetCDF-4 file begins instead. */
  static final int HDF5_MAGIC = 0x89484446;

  static final int VERSION_32_BIT_OFFSETS = 1;
  static final int VERSION_64_BIT_OFFSETS = 2;
  static final int VERSION_64_BIT_DATA = 5;

  static final int ABSENT_LIST = 0;
  static final int DIMENSION_LIST = 10;
  static final int VARIABLE_LIST = 11;
  static final int ATTRIBUTE_LIST = 12;

  /** In place of the record count: work it out from the size of the file. */
  static final int STREAMING = -1;

  private Format() {}

  /** Rounds a size up to the four-byte boundary on which every item starts. */
  static long padded(long bytes) {
    return Math.addExact(bytes, 3) & ~3L;
  }

  /** Drops the terminators that C programs often store with their strings. */
  static String text(ByteBuffer bytes) {
    while (bytes.hasRemaining() && bytes.get(bytes.limit() - 1) == 0) {
      bytes.limit(bytes.limit() - 1);
    }
    return UTF_8.decode(bytes).toString();
  }
}
