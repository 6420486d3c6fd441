package org.pointlaw.internal.support.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Opens files that may be gzipped. Nothing is held, so the reader's own limits bound the memory.
 */
public final class Gzip {
  public static final String MAGIC = "\037\213";

  private static final int BUFFER_BYTES = 1 << 16;

  private Gzip() {}

  /** The bytes of a file, decompressed if need be. */
  public static InputStream open(Path file) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
    try {
      in.mark(MAGIC.length());
      boolean gzipped = in.read() == MAGIC.charAt(0) && in.read() == MAGIC.charAt(1);
      in.reset();
      return gzipped ? new Inflating(in) : in;
    } catch (IOException e) {
      in.close();
      throw explained(e);
    }
  }

  private static IOException explained(IOException failure) {
    return failure instanceof EOFException || failure instanceof ZipException
        ? new IOException("it is gzipped, but truncated or damaged", failure)
        : failure;
  }

  private static final class Inflating extends GZIPInputStream {
    Inflating(InputStream compressed) throws IOException {
      super(compressed, BUFFER_BYTES);
    }

    @Override
    public int read(byte[] bytes, int start, int length) throws IOException {
      try {
        return super.read(bytes, start, length);
      } catch (IOException e) {
        throw explained(e);
      }
    }
  }
}
