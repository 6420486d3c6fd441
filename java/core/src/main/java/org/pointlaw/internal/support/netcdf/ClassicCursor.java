package org.pointlaw.internal.support.netcdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Map;
import java.util.NoSuchElementException;

/** Reads a slice of a variable of a classic file, across its records. */
final class ClassicCursor implements ValueCursor {
  private static final int MAX_BUFFER_BYTES = 1 << 16;

  private final FileChannel channel;
  private final Variable variable;
  private final Slice whole;
  private final Slice slice;
  private final long recordBytes;
  private final ByteBuffer buffer;
  private final long size;

  /** How many of the slice's values at a time are neighbours in the variable. */
  private final long run;

  private long taken;
  private long endOfRun;

  /** Where the buffer ends, within the variable's own bytes. */
  private long bytesFetched;

  ClassicCursor(FileChannel channel, Variable variable, Slice slice, long recordBytes) {
    this.channel = channel;
    this.variable = variable;
    this.whole = Slice.of(variable, Map.of());
    this.slice = slice;
    this.recordBytes = recordBytes;
    buffer = ByteBuffer.allocate((int) Math.min(variable.slabBytes(), MAX_BUFFER_BYTES)).limit(0);
    size = slice.size();
    long neighbours = 1;
    for (int axis = slice.shape().length - 1; axis >= 0 && isWhole(axis); axis--) {
      neighbours *= slice.shape()[axis];
    }
    run = neighbours;
  }

  private boolean isWhole(int axis) {
    return slice.shape()[axis] == whole.shape()[axis];
  }

  @Override
  public double[] next(int count) throws IOException {
    if (count > size - taken) {
      throw new NoSuchElementException(variable.name() + " has " + (size - taken) + " values left");
    }
    double[] values = new double[count];
    for (int i = 0; i < count; i++, taken++) {
      if (taken == endOfRun) {
        startRun();
      }
      if (!buffer.hasRemaining()) {
        fetch();
      }
      values[i] = variable.type().next(buffer);
    }
    return values;
  }

  private void startRun() {
    long start = whole.indexOf(slice.entriesOf(taken)) * variable.type().bytes;
    if (start < bytesFetched) {
      buffer.position(buffer.limit() - (int) (bytesFetched - start));
    } else {
      buffer.limit(0);
      bytesFetched = start;
    }
    endOfRun = taken + run;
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
