package org.pointlaw.internal.problem.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.problem.data.Request.Layout;

/** One ensemble, as people save it. In the texts, {@code ~} ends a line. */
class CurveFilesTest {
  private static final double[] X = {0, 0.5, 1};
  private static final double[][] VALUES = {{1.5, -2}, {1200.5, 0.25}, {3, 4}};
  private static final double[][] TABLE = {{0, 1.5, -2}, {0.5, 1200.5, 0.25}, {1, 3, 4}};
  private static final Cells DOMAIN = new Cells(0, 1, 40);
  private static final Request MEMBERS = members(DOMAIN, null, null);
  private static final Request FLOW = Requests.of(Requests.function("flow", "t"));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,a,b~0,1.5,-2~0.5,1200.5,0.25~1,3,4~",
        "x,0,0.5,1~a,1.5,1200.5,3~b,-2,0.25,4",
        "0,1.5,-2~0.5,1200.5,0.25~1,3,4",
        "0,0.5,1~1.5,1200.5,3~-2,0.25,4",
        "x\ta\tb\r~0\t1.5\t-2\r~0.5\t1200.5\t0.25\r~1\t3\t4\r~",
        "# x a b~  0   1.5  -2~0.5 1200.5 0.25~  1   3     4",
        "x;a;b~0;1,5;-2~0,5;1.200,5;0,25~1;3;4",
        "sep=;~x;a;b~0;1,5;-2~0,5;1 200,5;0,25~1;3;4",
        "Runs of 3 May, 2024~~x,a,b~m,kg,kg~0,1.5,-2~~,,~0.5,1200.5,0.25~1,3,4~~",
        "a, X (m) ,b~1.5,0,-2~1200.5,0.5,0.25~3,1,4",
        "\"x\",\"a, first\",b~\"0\",\"1.5\", \"-2\"~0.5,\"1,200.5\",0.25~1,3,4",
        "x,a,b~1,3,4~0.5,1200.5,0.25~0,1.5,-2",
        "x,a,b~0.5,1200.5,0.25~1,3,4~0,1.5,-2",
        "x a b~0D0 .15D+01 -2.d0~5.0E-1 1.2005+003 2.5-001~1. +3 4Q0",
        "x,a,b,~0,1.5,\u22122,~0.5,1200.5,0.25,~1,3,4,",
        ",x,a,b~0,0,1.5,-2~1,0.5,1200.5,0.25~2,1,3,4",
        "x,a,b~\uff10,\uff11\uff0e\uff15,-2~0.5,1200.5,0.25~1,3,4",
        "\"x\" \"a\" \"b\"~\"north\" 0 1.5 -2~\"mid\" 0.5 1200.5 0.25~\"south\" 1 3 4",
        "\"\",\"X\",\"x\",\"V1\",\"V2\"~\"1\",1,0,1.5,-2~\"2\",3,0.5,1200.5,0.25~\"3\",4,1,3,4",
        "x,0,1~0,1.5,-2~0.5,1200.5,0.25~1,3,4~# the end"
      })
  void textGivesTheSameMembersHoweverItIsSaved(String text) throws IOException {
    Curves curves = read(text, MEMBERS);
    assertIsTheEnsemble(curves);
    assertThat(curves.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
  void encodingsDoNotMatter(String encoding, boolean marked) throws IOException {
    String text = (marked ? "\ufeff" : "") + "x,Débit,°C\n0,1.5,-2\n0.5,1200.5,0.25\n1,3,4\n";
    assertIsTheEnsemble(read(text.getBytes(Charset.forName(encoding)), MEMBERS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,a,b,Mean~0,1.5,-2,0~0.5,1200.5,0.25,600~1,3,4,3.5    | column 4 ('Mean')
          x,0,0.5,1~a,1.5,1200.5,3~b,-2,0.25,4~Total,0,1200,7    | row 4 ('Total')
          x,note,a,b~0,,1.5,-2~0.5,checked,1200.5,0.25~1,,3,4    | column 2 ('note')
          """)
  void summariesAndRemarksAreNotMembers(String text, String leftOut) throws IOException {
    Curves curves = read(text, MEMBERS);
    assertIsTheEnsemble(curves);
    assertThat(curves.warnings()).singleElement().asString().contains(leftOut);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,a,b~0,1,2~~0.5,,2~1,3,4        | row 4, column 2 ('a') has no finite number
          x,a,b~0,1,2~0.5,1,NaN~1,3,4      | row 3, column 3 ('b') is 'NaN'
          x,a,b~0,1,NA~0.5,1,NA~1,3,NA     | row 2, column 3 ('b') is 'NA'
          x,a,b~0,1,1e999~1,3,4            | row 2, column 3 ('b') is '1e999'
          x,0,0.5,1~a,1,2,3~b,1,?,3        | row 3 ('b'), column 3 is '?'
          x,a,b~0,1,2~0.5,1~1,3,4          | row 3, column 3 ('b') is empty
          x,a,b~0,1,2~0.5,1,2,5~1,3,4      | row 3 has 4 cells, but row 1 has 3
          x,a~0,1~0.5,2~0.5,3~1,4          | 0.5 is given twice, in row 3, column 1 ('x') and in row 4
          x,a,x~0,1,0~1,2,1                | have the same name
          x;a~0;1.200~1;3.500              | '1.200' in row 2, column 2 may have a decimal mark
          x;a~0;1,5~1;3.25                 | mix points and commas
          x,0,1~0,1,2~1,3,4                | has numbers both below it and beside it
          a,b~5,7~6,9~4,8                  | no column or row is named x
          x,a~0,"1~1,2                     | unclosed quote
          x,a~0,1                          | at least 2 points
          x,a,b                            | no rows of numbers
          """)
  void aFaultOrADoubtIsNamed(String text, String message) {
    assertRefused(bytes(text), MEMBERS, message);
  }

  @Test
  void aStatedDecimalMarkSettlesADoubt() throws IOException {
    String text = "x;a~0;1.200~1;3.500";
    assertThat(read(text, Requests.of(MEMBERS.target(), null, null, '.')).values()[0][0])
        .isEqualTo(1.2);
    assertThat(read(text, Requests.of(MEMBERS.target(), null, null, ',')).values()[0][0])
        .isEqualTo(1200);
  }

  @Test
  void valuesAloneLieAtTheCellCentresOrWhereTheProblemSays() throws IOException {
    String text = "1.5,-2~1200.5,0.25~3,4";
    Curves onCells = read(text, members(new Cells(0, 6, 3), null, Layout.COLUMNS));
    assertThat(onCells.positions()).containsExactly(1, 3, 5);
    Request.Spacing ends = new Request.Spacing(0, 1, false);
    assertIsTheEnsemble(read(text, members(DOMAIN, ends, Layout.COLUMNS)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {",0,1~0,5.5,6.5~1,7.5,8.5~2,4.5,9.5", ",0,1,2~0,5.5,7.5,4.5~1,6.5,8.5,9.5"})
  void anIndexOfTheCellsIsNotX(String text) throws IOException {
    Curves curves = read(text, members(new Cells(0, 1.5, 3), null, null));
    assertThat(curves.positions()).containsExactly(0.25, 0.75, 1.25);
    assertThat(curves.first()).containsExactly(5.5, 7.5, 4.5);
    assertThat(curves.warnings()).singleElement().asString().contains("x = \"centres\"");
  }

  @Test
  void anIndexIsXIfNothingElseCanBeHoweverLongItIs() throws IOException {
    Curves curves =
        read(",a,b~0,1.5,-2~1,1200.5,0.25~2,3,4", members(new Cells(0, 0.5, 40), null, null));
    assertThat(curves.positions()).containsExactly(0, 1, 2);
    assertThat(curves.warnings())
        .singleElement()
        .asString()
        .contains("could be an index", "x = \"centres\"", "members = \"rows\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,7~2,5~3,6",
        "0,2,3~7,5,6",
        "hour,Q~0,7~2,5~3,6",
        "Q,Time (h)~5,2~7,0~6,3",
        "T,t,flow~20,0,7~21,2,5~22,3,6",
        "t,stage,Flow [m3/s],remark~0,1,7,~2,,5,gauge stuck~3,1,6,"
      })
  void aFunctionIsFoundByNameOrByPlace(String text) throws IOException {
    Curves curves = read(text, FLOW);
    assertThat(curves.positions()).containsExactly(0, 2, 3);
    assertThat(curves.values()).isDeepEqualTo(new double[][] {{7}, {5}, {6}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Q,hour~7,0~5,2~6,3          | say which with x =
          flow,hour~5,0~6,2~7,3       | say which with x =
          t,a,b~0,1,2~1,3,4~2,5,6     | say which with values =
          """)
  void aFunctionIsNotGuessed(String text, String message) {
    assertRefused(bytes(text), FLOW, message);
  }

  @ParameterizedTest
  @CsvSource({"<f8, false", ">f8, false", "<f4, true", ">f4, true"})
  void arraysInEitherByteOrderAndArrayOrder(String type, boolean fortran) throws IOException {
    assertIsTheEnsemble(read(NpyBytes.of(TABLE, type, fortran), MEMBERS));
    byte[] x = NpyBytes.of(new double[][] {X}, type, fortran);
    byte[] u = NpyBytes.of(VALUES, type, fortran);
    assertIsTheEnsemble(read(NpyBytes.archive(Map.of("x.npy", x, "runs.npy", u)), MEMBERS));
  }

  @Test
  void aFaultyArrayIsRefused() throws IOException {
    byte[] whole = NpyBytes.of(TABLE, "<f8", false);
    assertRefused(Arrays.copyOf(whole, whole.length - 1), MEMBERS, "truncated");
    assertRefused(NpyBytes.of(TABLE, "<c8", false), MEMBERS, "not one of real numbers");
    double[][] gap = {{0, 5}, {0.5, Double.NaN}, {1, 6}};
    assertRefused(NpyBytes.of(gap, "<f8", true), MEMBERS, "row 2, column 2");
    assertRefused(NpyBytes.archive(Map.of("xl/workbook.xml", whole)), MEMBERS, "save the sheet");
  }

  private static Request members(Cells domain, Request.Spacing spacing, Layout layout) {
    return Requests.of(Requests.members(domain, spacing, layout));
  }

  private static void assertIsTheEnsemble(Curves curves) {
    assertThat(curves.positions()).isEqualTo(X);
    assertThat(curves.values()).isDeepEqualTo(VALUES);
  }

  private void assertRefused(byte[] content, Request request, String message) {
    assertThatThrownBy(() -> read(content, request))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("curves.dat")
        .hasMessageContaining(message);
  }

  private static byte[] bytes(String text) {
    return text.replace('~', '\n').getBytes(UTF_8);
  }

  private Curves read(String text, Request request) throws IOException {
    return read(bytes(text), request);
  }

  private Curves read(byte[] content, Request request) throws IOException {
    return CurveFiles.read(Files.write(folder.resolve("curves.dat"), content), request);
  }
}
