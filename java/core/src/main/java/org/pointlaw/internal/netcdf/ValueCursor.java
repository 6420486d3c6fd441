package org.pointlaw.internal.netcdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.NoSuchElementException;

/** Reads one variable in row-major order, across its records. Not thread-safe. */
public final class ValueCursor {
  private static final int MAX_BUFFER_BYTES = 1 << 16;

  private final FileChannel channel;
  private final Variable variable;
  private final long recordBytes;
  private final ByteBuffer buffer;
  private long valuesLeft;
  private long bytesFetched;

  ValueCursor(FileChannel channel, Variable variable, long recordBytes) {
    this.channel = channel;
    this.variable = variable;
    this.recordBytes = recordBytes;
    this.buffer = ByteBuffer.allocate((int) Math.min(variable.slabBytes(), MAX_BUFFER_BYTES));
    this.valuesLeft = variable.size();
    buffer.limit(0);
  }

  /** Returns the next value. */
  public double next() throws IOException {
    return next(1)[0];
  }

  /** Returns the next {@code count} values, as stored: no scale or fill value is applied. */
  public double[] next(int count) throws IOException {
    if (count > valuesLeft) {
      throw new NoSuchElementException(variable.name() + " has " + valuesLeft + " values left");
    }
    valuesLeft -= count;
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      if (!buffer.hasRemaining()) {
        fetch();
      }
      values[i] = variable.type().next(buffer);
    }
    return values;
  }

  private void fetch() throws IOException {
    long slabBytes = variable.slabBytes();
    long withinSlab = bytesFetched % slabBytes;
    long start = variable.offset() + bytesFetched / slabBytes * recordBytes + withinSlab;
    buffer.clear().limit((int) Math.min(buffer.capacity(), slabBytes - withinSlab));
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, start + buffer.position()) < 0) {
        throw new EOFException("the file was truncated while it was being read");
      }
    }
    bytesFetched += buffer.flip().remaining();
  }
}
