package org.pointlaw.internal.support.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pointlaw.InvalidInputException;

/** Reads text as editors and spreadsheets save it. */
public final class TextFiles {
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final char UNDECODED = '\uFFFD';

  private TextFiles() {}

  /**
   * Returns the text of a file or pipe in UTF-8, UTF-16 or Windows-1252, with {@code \n} line ends
   * and no byte-order mark.
   *
   * @throws InvalidInputException if it is missing, unreadable, binary or over {@code maxBytes}
   */
  public static String read(Path file, long maxBytes) {
    try {
      String text = decode(readBytes(file, maxBytes));
      text = text.substring(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0);
      text = text.replace("\r\n", "\n").replace('\r', '\n');
      checkPrintable(text);
      return text;
    } catch (IOException e) {
      throw IoFailures.unreadable(file, e);
    }
  }

  /** Makes something of a text, which it reads from the start. */
  public interface Parser<T> {
    T parse(Reader text) throws IOException;
  }

  /**
   * Parses a file of any size, gzipped or not, in the same encodings, without holding its text.
   * Line ends are left as they are. The parser is run again if what began as UTF-8 turns out to be
   * Windows-1252.
   */
  public static <T> T stream(Path file, Parser<T> parser) throws IOException {
    Optional<Charset> evident;
    try (InputStream in = Gzip.open(file)) {
      evident = evidentCharset(in.readNBytes(1 << 12));
    }
    for (Charset charset : candidates(evident)) {
      try (BufferedReader text =
          new BufferedReader(new InputStreamReader(Gzip.open(file), charset.newDecoder()))) {
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK.charAt(0)) {
          text.reset();
        }
        return parser.parse(text);
      } catch (CharacterCodingException e) {
        // The next candidate may do.
      }
    }
    throw notText();
  }

  /** Counts while it reads, since a pipe has no size to ask for. */
  private static byte[] readBytes(Path file, long maxBytes) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a directory");
    }
    try (InputStream in = Files.newInputStream(file)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      byte[] block = new byte[1 << 14];
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        if ((long) bytes.size() + count > maxBytes) {
          throw new IOException("it is too large; the limit is " + maxBytes + " bytes");
        }
        bytes.write(block, 0, count);
      }
      return bytes.toByteArray();
    }
  }

  private static String decode(byte[] bytes) throws IOException {
    for (Charset charset : candidates(evidentCharset(bytes))) {
      try {
        return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException e) {
        if (charset.equals(UTF_8)) {
          refuseMixture(new String(bytes, UTF_8));
        }
      }
    }
    throw notText();
  }

  /** Reading damaged UTF-8 as Windows-1252 would garble every character that is still whole. */
  private static void refuseMixture(String asUtf8) throws IOException {
    if (asUtf8.chars().anyMatch(c -> c > 0x7F && c != UNDECODED)) {
      long line = asUtf8.substring(0, asUtf8.indexOf(UNDECODED) + 1).lines().count();
      throw new IOException(
          "it is UTF-8, but line "
              + line
              + " has a byte that is not valid in UTF-8; retype that line");
    }
  }

  private static List<Charset> candidates(Optional<Charset> evident) {
    return evident.isPresent()
        ? List.of(evident.get())
        : List.of(UTF_8, Charset.forName("windows-1252"));
  }

  private static IOException notText() {
    return new IOException("it is binary, or not valid text in UTF-8, UTF-16 or Windows-1252");
  }

  /** Finds a byte-order mark, or the zero half that every ASCII character has in UTF-16. */
  private static Optional<Charset> evidentCharset(byte[] bytes) {
    for (Charset charset : new Charset[] {UTF_8, UTF_16BE, UTF_16LE}) {
      ByteBuffer mark = charset.encode(BYTE_ORDER_MARK);
      int length = mark.remaining();
      if (bytes.length >= length && ByteBuffer.wrap(bytes, 0, length).equals(mark)) {
        return Optional.of(charset);
      }
    }
    int[] zerosByParity = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zerosByParity[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    int bigEndianLead = zerosByParity[0] - zerosByParity[1];
    int quarterOfCharacters = bytes.length / 8;
    return Math.abs(bigEndianLead) > quarterOfCharacters
        ? Optional.of(bigEndianLead > 0 ? UTF_16BE : UTF_16LE)
        : Optional.empty();
  }

  private static void checkPrintable(String text) throws IOException {
    int line = 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        line++;
      } else if (c < ' ' && c != '\t' && c != '\f') {
        throw new IOException("it is binary, not text (a control character on line " + line + ")");
      }
    }
  }
}
