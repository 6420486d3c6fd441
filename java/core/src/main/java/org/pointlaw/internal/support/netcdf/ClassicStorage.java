package org.pointlaw.internal.support.netcdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A file in a classic format: CDF-1, CDF-2 or CDF-5. */
final class ClassicStorage implements Storage {
  private final FileChannel channel;
  private final Header header;
  private final long recordBytes;

  ClassicStorage(FileChannel channel) throws IOException {
    this.channel = channel;
    this.header = HeaderParser.parse(Channels.newInputStream(channel), channel.size());
    this.recordBytes = header.recordBytes();
  }

  @Override
  public Attributes attributes() {
    return header.attributes();
  }

  @Override
  public List<Variable> variables() {
    return header.variables();
  }

  @Override
  public ValueCursor cursor(Variable variable, Slice slice) {
    return new ClassicCursor(channel, variable, slice, recordBytes);
  }

  @Override
  public List<String> texts(Variable variable) throws IOException {
    List<Dimension> shape = variable.dimensions();
    int length = shape.isEmpty() ? 1 : shape.get(shape.size() - 1).length();
    ValueCursor cursor = cursor(variable, Slice.of(variable, Map.of()));
    List<String> texts = new ArrayList<>();
    for (long read = 0; read < variable.size(); read += length) {
      ByteBuffer bytes = ByteBuffer.allocate(length);
      for (double character : cursor.next(length)) {
        bytes.put((byte) (int) character);
      }
      texts.add(Format.text(bytes.flip()));
    }
    return texts;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
