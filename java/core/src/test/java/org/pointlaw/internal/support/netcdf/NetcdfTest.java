package org.pointlaw.internal.support.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetcdfTest {
  /**
   * One record variable v(t) = 1, 2 with the global attribute a = "é", spelled out by the grammar.
   */
  private static final byte[] SMALL =
      HexFormat.of()
          .parseHex(
              """
              43444602 00000002
              0000000a 00000001 00000001 74000000 00000000
              0000000c 00000001 00000001 61000000 00000002 00000002 c3a90000
              0000000b 00000001 00000001 76000000 00000001 00000000 00000000 00000000
              00000006 00000008 00000000 00000068
              3ff00000 00000000 40000000 00000000
              """
                  .replaceAll("\\s", ""));

  @TempDir Path folder;

  @Test
  void writesTheBytesThatTheGrammarGives() throws IOException {
    NetcdfWriter writer = new NetcdfWriter();
    writer.attribute("a", "é");
    List<Dimension> shape = List.of(writer.recordDimension("t", 2));
    writer.variable("v", shape, Map.of(), (record, sink) -> sink.put(record + 1));
    assertThat(bytes(writer)).isEqualTo(SMALL);
  }

  @Test
  void rowsLongerThanTheBuffersSurvive() throws IOException {
    double[] row = new Random(1).doubles(70_001).toArray();
    NetcdfWriter writer = new NetcdfWriter();
    Dimension time = writer.recordDimension("t", 2);
    Dimension x = writer.dimension("x", row.length);
    writer.variable("rows", List.of(time, x), Map.of(), (record, sink) -> sink.put(row));
    writer.variable("t", List.of(time), Map.of(), (record, sink) -> sink.put(record));
    writer.variable("scalar", List.of(), Map.of("units", "m"), (record, sink) -> sink.put(7));
    try (NetcdfReader reader = open(bytes(writer))) {
      ValueCursor rows = reader.cursor(reader.variable("rows").orElseThrow());
      assertThat(rows.next(row.length)).isEqualTo(row);
      assertThat(rows.next(row.length)).isEqualTo(row);
      assertThat(reader.read(reader.variable("t").orElseThrow())).containsExactly(0, 1);
      Variable scalar = reader.variable("scalar").orElseThrow();
      assertThat(reader.read(scalar)).containsExactly(7);
      assertThat(scalar.attributes().text()).isEqualTo(Map.of("units", "m"));
    }
  }

  @Test
  void refusesToWriteAnInvalidFile() {
    NetcdfWriter writer = new NetcdfWriter();
    Dimension x = writer.dimension("x", 1 << 15);
    NetcdfWriter.Values one = (record, sink) -> sink.put(1);
    assertThatIllegalArgumentException().isThrownBy(() -> writer.dimension("empty", 0));
    assertThatIllegalArgumentException().isThrownBy(() -> writer.dimension("x", 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> writer.variable("huge", List.of(x, x), Map.of(), one));
    writer.variable("short", List.of(x), Map.of(), one);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bytes(writer))
        .withMessageContaining("shape");
  }

  @Test
  void countsTheRecordsOfAStreamedFile() throws IOException {
    try (NetcdfReader reader = open(patched(4, -1))) {
      assertThat(reader.read(reader.variables().get(0))).containsExactly(1, 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0x89484446, part of HDF5",
    "0, 0x43444604, not a NetCDF file",
    "0, 0x5b657175, not a NetCDF file",
    "4, 0x7fffffff, truncated",
    "4, 0x80000000, records is negative",
    "8, 0x0b, list of dimensions",
    "16, 0x7fffffff, no valid name",
    "44, 0x09, unknown type 9",
    "48, 0x7ffffff0, ends inside its header",
    "72, 0x7fffffff, 2147483647 dimensions",
    "76, 0x01, dimension that does not exist",
    "100, 0x10, overlaps",
    "96, 0x7fffffff, truncated"
  })
  void namesTheDamage(int offset, String word, String cause) {
    byte[] damaged = patched(offset, Long.decode(word).intValue());
    assertThatIOException().isThrownBy(() -> open(damaged)).withMessageContaining(cause);
  }

  @Test
  void refusesEveryTruncation() {
    for (int length = 0; length < SMALL.length; length++) {
      byte[] cut = Arrays.copyOf(SMALL, length);
      assertThatIOException()
          .isThrownBy(() -> open(cut))
          .withMessageContaining(length == 0 ? "empty" : length < 4 ? "not a NetCDF" : "truncated");
    }
  }

  private static byte[] patched(int offset, int word) {
    return ByteBuffer.wrap(SMALL.clone()).putInt(offset, word).array();
  }

  private NetcdfReader open(byte[] bytes) throws IOException {
    return NetcdfReader.open(Files.write(folder.resolve("file.nc"), bytes));
  }

  private static byte[] bytes(NetcdfWriter writer) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writer.writeTo(Channels.newChannel(bytes));
    return bytes.toByteArray();
  }
}
