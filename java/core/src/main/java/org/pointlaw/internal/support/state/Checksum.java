package org.pointlaw.internal.support.state;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.pointlaw.internal.support.io.AtomicFile;

/** The last four bytes of a file: the CRC-32 of all before them, most significant byte first. */
final class Checksum {
  private static final int BUFFER_BYTES = 1 << 18;

  private Checksum() {}

  static AtomicFile.Contents appendedTo(AtomicFile.Contents contents) {
    return channel -> {
      Summing summing = new Summing(channel, new CRC32());
      contents.writeTo(summing);
      ByteBuffer sum = ByteBuffer.allocate(Integer.BYTES).putInt((int) summing.crc.getValue());
      Channels.newOutputStream(channel).write(sum.array());
    };
  }

  static void verify(Path file) throws IOException {
    CRC32 crc = new CRC32();
    byte[] buffer = new byte[BUFFER_BYTES];
    try (InputStream stream = Files.newInputStream(file);
        DataInputStream in = new DataInputStream(stream)) {
      for (long left = Files.size(file) - Integer.BYTES; left > 0; left -= buffer.length) {
        int length = (int) Math.min(left, buffer.length);
        in.readFully(buffer, 0, length);
        crc.update(buffer, 0, length);
      }
      if (in.readInt() != (int) crc.getValue()) {
        throw new IOException("it is damaged: its checksum does not match its contents");
      }
    }
  }

  private record Summing(WritableByteChannel channel, CRC32 crc) implements WritableByteChannel {
    @Override
    public int write(ByteBuffer bytes) throws IOException {
      ByteBuffer offered = bytes.slice();
      int written = channel.write(bytes);
      crc.update(offered.limit(written));
      return written;
    }

    @Override
    public boolean isOpen() {
      return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }
}
