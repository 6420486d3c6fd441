package org.pointlaw.internal.netcdf;

import java.nio.ByteBuffer;

/** The six types of the classic format. A double holds any value of them exactly. */
public enum DataType {
  BYTE(1, 1),
  CHAR(2, 1),
  SHORT(3, 2),
  INT(4, 4),
  FLOAT(5, 4),
  DOUBLE(6, 8);

  final int code;
  final int bytes;

  DataType(int code, int bytes) {
    this.code = code;
    this.bytes = bytes;
  }

  /** Takes one value from the buffer. */
  double next(ByteBuffer buffer) {
    return switch (this) {
      case BYTE -> buffer.get();
      case CHAR -> Byte.toUnsignedInt(buffer.get());
      case SHORT -> buffer.getShort();
      case INT -> buffer.getInt();
      case FLOAT -> buffer.getFloat();
      case DOUBLE -> buffer.getDouble();
    };
  }
}
