package org.pointlaw.internal.support.netcdf;

import java.nio.ByteBuffer;

/**
 * The atomic types. Those after DOUBLE came with CDF-5 and NetCDF-4, and STRING with the latter.
 */
public enum DataType {
  BYTE(1, 1, -127),
  CHAR(2, 1, 0),
  SHORT(3, 2, -32767),
  INT(4, 4, -2147483647),
  FLOAT(5, 4, 0x1.ep122),
  DOUBLE(6, 8, 0x1.ep122),
  UBYTE(7, 1, 255),
  USHORT(8, 2, 65535),
  UINT(9, 4, 0x1p32 - 1),
  INT64(10, 8, -0x1p63),
  UINT64(11, 8, 0x1p64),
  STRING(12, 0, 0);

  final int code;
  final int bytes;

  /** What the library puts where nothing was written, rounded to a double. */
  final double defaultFill;

  DataType(int code, int bytes, double defaultFill) {
    this.code = code;
    this.bytes = bytes;
    this.defaultFill = defaultFill;
  }

  public boolean isText() {
    return this == CHAR || this == STRING;
  }

  boolean isSignedInteger() {
    return this == BYTE || this == SHORT || this == INT || this == INT64;
  }

  /** Takes one value from the buffer. */
  double next(ByteBuffer buffer) {
    return switch (this) {
      case BYTE -> buffer.get();
      case CHAR, UBYTE -> Byte.toUnsignedInt(buffer.get());
      case SHORT -> buffer.getShort();
      case INT -> buffer.getInt();
      case FLOAT -> buffer.getFloat();
      case DOUBLE -> buffer.getDouble();
      case USHORT -> buffer.getChar();
      case UINT -> (double) Integer.toUnsignedLong(buffer.getInt());
      case INT64 -> (double) buffer.getLong();
      case UINT64 -> unsigned(buffer.getLong());
      case STRING -> throw new IllegalStateException("a string is no number");
    };
  }

  private static double unsigned(long bits) {
    return (double) bits + (bits < 0 ? 0x1p64 : 0);
  }
}
