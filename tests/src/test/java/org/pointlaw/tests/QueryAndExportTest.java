package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryAndExportTest {
  @TempDir static Path folder;
  private static Path result;

  @BeforeAll
  static void solve() {
    result = folder.resolve("result.nc");
    Stretching.builder().build().solve().write(result);
  }

  @Test
  void queryShowsWhatItInterpolated() {
    assertThat(pointlaw("query -t 1 -x 1 --above 0.52 --quantile 0.5").output())
        .contains("u at t = 1 s, x = 1 km, between the cells centred at 0.95 and 1.05")
        .containsPattern("quantile 0.5 +1 ± \\S+ mg/L +\\(between 0.975 and 1.025\\)")
        .containsPattern(
            "P\\(u > 0.52 mg/L\\) +0.7398\\d* ± \\S+ +\\(between 0.692308 and 0.756098\\)");
    assertThat(pointlaw("query -t 1 -x 1.05").output()).doesNotContain("between", "centred");
    assertThat(pointlaw("query -t 1 -x 3").output()).contains("from the cell centred at 2.95");
  }

  @Test
  void queryShowsASmallSpreadAboutALargeMean() {
    Stretching.builder()
        .initial("1e8 + w")
        .set("output", "range", List.of(1e8, 1e8 + 1))
        .build()
        .solve()
        .write(folder.resolve("large.nc"));
    assertThat(Outcome.inFolder(folder, "query @large.nc -x 1").output())
        .containsPattern("quantile 0.25 +1.0000000025e8 ± \\S+ mg/L");
  }

  @Test
  void theDefaultTableHasARowForEachTimeAndCell() {
    List<String> lines = pointlaw("export --time 1,0").output().lines().toList();
    List<String> headings = List.of(lines.get(0).split(",", -1));
    assertThat(headings).startsWith("time", "x").contains("u_mean", "shock_probability");
    assertThat(lines).hasSize(1 + 2 * 40);
    for (String line : lines.subList(1, lines.size())) {
      double[] row = numbers(line);
      double top = Math.max(row[1] - row[0], -1) + 2;
      assertThat(row[0]).isIn(0.0, 1.0);
      assertThat(row[headings.indexOf("u_quantile_0.25")]).isCloseTo(top / 4, within(1e-6));
      assertThat(row[headings.indexOf("u_exceedance_1")]).isCloseTo(1 - 1 / top, within(1e-6));
    }
  }

  @Test
  void aCoarserVariableIsRepeatedDownTheRows() {
    List<String> lines = pointlaw("export --variable u_mean,u_cdf -t 0").output().lines().toList();
    assertThat(lines).hasSize(1 + 40 * 61).startsWith("time,x,u_level,u_mean,u_cdf");
    for (String line : lines.subList(1, lines.size())) {
      double[] row = numbers(line);
      assertThat(row[3]).isCloseTo((row[1] + 2) / 2, within(1e-3));
      assertThat(row[4]).isCloseTo(Math.max(0, Math.min(1, row[2] / (row[1] + 2))), within(1e-6));
    }
  }

  @Test
  void pythonReadsEveryFormatAndTheUnits() throws IOException {
    assertThat(pointlaw("export -o @all.npz -t 0,1").status()).isZero();
    assertThat(pointlaw("export -o @cdf.npy --variable u_cdf").status()).isZero();
    assertThat(pointlaw("export -o @table.CSV").status()).isZero();
    Files.writeString(folder.resolve("query.json"), pointlaw("query -x 2.05 --json").output());
    String script =
        """
        import json, os, sys, numpy, xarray
        os.chdir(sys.argv[1])
        result = xarray.open_dataset("result.nc")
        arrays = numpy.load("all.npz")
        assert set(arrays) == set(result.variables)
        for name in arrays:
            numpy.testing.assert_array_equal(arrays[name], result.sel(time=[0, 1])[name])
        numpy.testing.assert_array_equal(numpy.load("cdf.npy"), result.u_cdf)
        table = numpy.genfromtxt("table.CSV", delimiter=",", names=True)
        numpy.testing.assert_array_equal(table["u_variance"], result.u_variance.values.ravel())
        points = json.load(open("query.json"))["points"]
        assert [point["mean"] for point in points] == list(result.u_mean.values[:, 30])
        assert abs(points[0]["exceedance"][0]["probability"] - (1 - 1 / 4.05)) < 1e-6
        print(*(result[name].units for name in ["time", "x", "u_mean", "u_variance", "u_pdf"]))
        """;
    assertThat(Tools.python("xarray", script, folder).strip())
        .isEqualTo("s km mg/L (mg/L)^2 1/(mg/L)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "query -x 1,4 | x = 4 is outside",
        "query | give one with --x",
        "query --quantity peak | no quantity 'peak'",
        "query -x 1 -t 0.7 | no time 0.7",
        "query -x 1 --quantile 95 | between 0 and 1",
        "query -x 1 --component v | no component",
        "export --variable cdf | u_cdf",
        "export --variable u_level,u_mean | share a table",
        "export -o @out.npy | holds one array",
        "export -o @out.xlsx | .csv, .npy or .npz",
        "export -o @result.nc | would overwrite the result",
        "export -o @absent/out.csv | does not exist"
      })
  void aMistakeIsNamedAndWritesNothing(String words, String message) {
    Outcome outcome = pointlaw(words);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.out()).isEmpty();
    assertThat(folder).isDirectoryNotContaining("glob:**/out.*");
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static Outcome pointlaw(String words) {
    return Outcome.inFolder(folder, words + " @result.nc");
  }
}
