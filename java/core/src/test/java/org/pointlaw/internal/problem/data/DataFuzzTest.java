package org.pointlaw.internal.problem.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Fuzzer;
import org.pointlaw.internal.problem.data.Request.Dialect;
import org.pointlaw.internal.problem.data.Request.Layout;
import org.pointlaw.internal.support.netcdf.Dimension;
import org.pointlaw.internal.support.netcdf.NetcdfWriter;

/** A damaged file gives well-formed curves or a message, and never a crash or a hang. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DataFuzzTest {
  private static final double[][] TABLE = {{0, 5, 7}, {1, 6, 9}, {2, 4, 8}};
  private static final Cells DOMAIN = new Cells(0, 2, 3);
  private static final Request.Spacing ENDS = new Request.Spacing(0, 2, false);
  private static final Request.Target FUNCTION = Requests.function("u", "x");
  private static final List<Request> REQUESTS =
      List.of(
          Requests.of(Requests.members(DOMAIN, null, null)),
          Requests.of(Requests.members(DOMAIN, null, null), "2", null, null),
          Requests.of(Requests.members(DOMAIN, null, Layout.ROWS), null, null, ','),
          Requests.of(Requests.members(DOMAIN, null, Layout.COLUMNS), null, null, '.'),
          Requests.of(Requests.members(DOMAIN, ENDS, null)),
          Requests.of(Requests.members(DOMAIN, ENDS, Layout.ROWS)),
          Requests.of(new Request.Members("u", DOMAIN, null, null, "2", List.of())),
          Requests.of(FUNCTION),
          Requests.of(FUNCTION, "1", "2", null),
          Requests.of(new Request.Column("u")),
          new Request(FUNCTION, null, null, Map.of("2", "a"), new Dialect(null, null, true, true)));

  @TempDir Path folder;

  @Test
  void delimitedText() {
    fuzz(
        List.of(
            "x,u,b\n0,1.5,2\n1,3,4e-1\n2,5,6\n",
            "Title\r\n\r\nx;0;1;2\r\nu;1,5;2;3\r\n\"b\";4;5;1.000,5\r\n",
            "# x u\n0 1D0\n1 2.5-001\n2 3\n",
            ",x,run,u\n0,0,a,1.5\n1,2,a,2\n2,0,b,3\n3,2,b,4.0\n",
            ",0,1\n0,0.0,2.5\n1,2.0,3.5\n",
            "date time u\n2024-05-01 23:00 1\n2024-05-02 00:30:15 2\n13/5/24 1:00 3\n",
            "0\t5\t7\n1\t6\t9\n2\t4\t8\n",
            "\u00ff\u00fex\0,\0u\0\n\0000\0,\0001\0\n\0002\0,\0003\0"),
        List.of(
            "x",
            "x,",
            "\nx\n",
            "mean",
            "2024-02-30",
            ":",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "\"",
            "'",
            "#",
            "%",
            "-",
            ".",
            "e",
            "0",
            "1e308",
            "-1e308",
            "NaN",
            "\u00ef\u00bb\u00bf"));
  }

  @Test
  void numpy() throws IOException {
    byte[] x = NpyBytes.of(new double[][] {{0, 1, 2}}, "<f8", false);
    byte[] u = NpyBytes.of(new double[][] {{5, 6, 4}, {7, 9, 8}}, ">i2", true);
    fuzz(
        List.of(
            Fuzzer.text(NpyBytes.of(TABLE, "<f8", false)),
            Fuzzer.text(NpyBytes.of(TABLE, ">f4", true)),
            Fuzzer.text(NpyBytes.archive(Map.of("x.npy", x, "u.npy", u)))),
        List.of("0", "1", "9", "999999999,", ",", "()", "f2", "u8", "True", "\2", "\377\377"));
  }

  @Test
  void netcdf() throws IOException {
    NetcdfWriter writer = new NetcdfWriter();
    writer.attribute("title", "runs");
    Dimension member = writer.recordDimension("member", 2);
    Dimension x = writer.dimension("x", 3);
    writer.variable("x", List.of(x), Map.of(), (record, sink) -> sink.put(new double[] {0, 1, 2}));
    writer.variable(
        "u", List.of(member, x), Map.of("units", "m"), (record, sink) -> sink.put(TABLE[record]));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writer.writeTo(Channels.newChannel(bytes));
    fuzz(
        List.of(Fuzzer.text(bytes.toByteArray())),
        List.of(
            "\0\0\0\0",
            "\0\0\0\1",
            "\0\0\0\2",
            "\0\0\0\3",
            "\0\0\0\5",
            "\0\1\0\0",
            "\177\377\377\377",
            "\200\0\0\0",
            "\377\377\377\377"));
  }

  private void fuzz(List<String> originals, List<String> words) {
    Path file = folder.resolve("fuzzed");
    Random random = new Random(1);
    new Fuzzer(originals, words)
        .run(
            1000,
            InvalidInputException.class,
            input -> {
              Files.write(file, Fuzzer.bytes(input));
              Request request = REQUESTS.get(random.nextInt(REQUESTS.size()));
              assertWellFormed(CurveFiles.read(file, request));
            });
  }

  private static void assertWellFormed(Curves curves) {
    double[] x = curves.positions();
    assertThat(x).hasSizeGreaterThan(1).isSorted().doesNotHaveDuplicates();
    assertThat(Arrays.stream(x).allMatch(Double::isFinite)).isTrue();
    assertThat(curves.count()).isPositive();
    assertThat(curves.values()).hasDimensions(x.length, curves.count());
    assertThat(Arrays.stream(curves.values()).flatMapToDouble(Arrays::stream))
        .allMatch(Double::isFinite);
  }
}
