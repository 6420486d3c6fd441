package org.pointlaw.internal.support.netcdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;

/** Takes the values of a variable in row-major order, and streams them to the file. */
public final class ValueSink {
  private static final int BUFFER_BYTES = 1 << 18;

  private final WritableByteChannel channel;
  private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
  private long count;

  ValueSink(WritableByteChannel channel) {
    this.channel = channel;
  }

  /** Appends one value. */
  public void put(double value) throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putDouble(value);
    count++;
  }

  /** Appends a row of values. */
  public void put(double[] values) throws IOException {
    for (int done = 0; done < values.length; ) {
      if (!buffer.hasRemaining()) {
        flush();
      }
      int length = Math.min(values.length - done, buffer.remaining() / Double.BYTES);
      buffer.asDoubleBuffer().put(values, done, length);
      buffer.position(buffer.position() + length * Double.BYTES);
      done += length;
    }
    count += values.length;
  }

  long count() {
    return count;
  }

  void flush() throws IOException {
    writeFully(channel, buffer.flip());
    buffer.clear();
  }

  static void writeFully(WritableByteChannel channel, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }
}
