package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.Law;
import org.pointlaw.Problem;
import org.pointlaw.ProblemBuilder;
import org.pointlaw.Result;
import org.pointlaw.Sensitivity;

/**
 * Errors, quantities and indices as users meet them. With u = a + 2b + t - 1, the gauge at x = 1
 * has the mean t + 1/2, and b causes 4/5 of its variance. The alarm goes off at the time 2a.
 */
class QuantityCommandsTest {
  @TempDir static Path folder;
  private static String summary;

  @BeforeAll
  static void solve() throws IOException {
    ProblemBuilder builder =
        Problem.builder()
            .velocity("1")
            .domain(0, 2, 8)
            .random("a", "uniform(0, 1)")
            .random("b", "uniform(0, 1)")
            .source("1")
            .initial("a + 2*b - 1")
            .times(0.5, 1.2)
            .quantity("gauge", "u", Map.of("x", 1, "thresholds", List.of(1.7)))
            .quantity("alarm", "t > 2*a", Map.of("x", 1, "time", "first", "thresholds", List.of(1)))
            .set("solver", "samples", 512)
            .set("solver", "backend", "cpu");
    Files.writeString(folder.resolve("both.toml"), builder.build().text());
    builder.set("output", "components", List.of());
    Files.writeString(folder.resolve("alone.toml"), builder.build().text());
    summary = pointlaw("run @both.toml --sensitivity -o @both.nc").output();
    pointlaw("run @alone.toml --no-errors -o @alone.nc").output();
  }

  @Test
  void theSummaryHasTheErrorTheQuantitiesAndTheRanking() {
    assertThat(summary)
        .containsPattern("error +up to")
        .doesNotContain("sampling error", "NaN", "infinity")
        .containsPattern("gauge +u at x = 1")
        .containsPattern("1.2 +1.(7|69)\\d* ± \\S+ +0.64\\d* .* 0.\\d+ ± ")
        .containsPattern("0.5 +0.75\\d* ± \\S+ +- +-  +0.\\d+ +not yet +not yet +-")
        .containsPattern("gauge +b +0.(7[89]|8[01])\\d ± 0.0\\d\\d .*\\R +a +0.(19|20)\\d ±");
    assertThat(summary.lines().filter(line -> !line.startsWith("Wrote")))
        .hasSizeLessThan(45)
        .allMatch(line -> line.length() <= 80);
    assertThat(pointlaw("check @alone.toml").output())
        .containsPattern("alarm +first time that t > 2\\*a at x = 1");
  }

  @Test
  void queryGivesQuantitiesWithoutAPlace() {
    assertThat(pointlaw("query @both.nc -t 0.5 --quantile 0.6 --above 0.75").output())
        .contains("gauge at t = 0.5: u at x = 1", "Sobol b")
        .containsPattern("P\\(gauge > 0.75\\) +0.6\\d+ ± ")
        .containsPattern("quantile 0.6 +not yet")
        .containsPattern("P\\(alarm > 0.75\\) +at most P\\(not yet\\)")
        .doesNotContain("P(shock)");
    assertThat(pointlaw("query @both.nc -x 1").output()).contains("±").doesNotContain("\ngauge at");
    assertThat(pointlaw("query @alone.nc").output()).contains("sampling error").doesNotContain("±");
  }

  @Test
  void pythonFindsTheFilesNumbersInJsonCsvAndNpz() throws IOException {
    Files.writeString(
        folder.resolve("query.json"),
        pointlaw("query @both.nc -t 0.5 -x 0.125 --quantity alarm,gauge --json").output());
    pointlaw("export @both.nc -o @all.csv").output();
    pointlaw("export @both.nc -o @all.npz").output();
    String script =
        """
        import csv, json, os, sys, numpy
        os.chdir(sys.argv[1])
        arrays = numpy.load("all.npz")
        assert list(arrays["input_names"]) == ["a", "b"]
        answer = json.load(open("query.json"), parse_constant=sys.exit)
        (u,), (alarm, gauge) = answer["points"], answer["quantities"]
        row = {name: float(text) for name, text in next(csv.DictReader(open("all.csv"))).items()}
        assert u["mean_error"] == row["u_mean_error"] == arrays["u_mean_error"][0, 0] > 0
        assert u["quantiles"][0]["error"] == row["u_quantile_error_0.05"] > 0
        assert u["sensitivity"][1]["total"] == row["u_sobol_total_b"] > 0.7
        assert gauge["exceedance"][0]["error"] == row["gauge_exceedance_error_1.7"] > 0
        assert gauge["sensitivity"][0]["first"] == row["gauge_sobol_first_a"] < 0.3
        assert alarm["unreached"] == row["alarm_unreached"] > 0.7 and alarm["mean"] is None
        assert alarm["quantiles"][2]["not_yet"] and row["alarm_quantile_0.5"] == numpy.inf
        print("agree")
        """;
    assertThat(Tools.python("numpy", script, folder).strip()).isEqualTo("agree");
  }

  @Test
  void theLibraryGivesErrorsThatCoverTheTruth() {
    Result result = Result.read(folder.resolve("both.nc"));
    assertThat(result.quantities()).containsExactly("gauge", "alarm");
    Law gauge = result.quantity("gauge", 1.2);
    assertThat(gauge.meanError()).isBetween(Math.abs(gauge.mean() - 1.7), 0.02);
    assertThat(gauge.varianceError()).isBetween(Math.abs(gauge.variance() - 5.0 / 12), 0.1);
    assertThat(gauge.quantileError(0.4)).isBetween(Math.abs(gauge.quantile(0.4) - 1.5), 0.2);
    assertThat(gauge.exceedanceError(2)).isBetween(Math.abs(gauge.exceedance(2) - 0.35), 0.1);
    Sensitivity leading = gauge.sensitivity().get(0);
    assertThat(leading.input()).isEqualTo("b");
    assertThat(leading.total()).isCloseTo(0.8, within(0.05));
    assertThat(result.quantity("alarm", 1.2).unreached()).isCloseTo(0.4, within(0.02));
    assertThat(result.quantity("alarm", 1.2).quantile(0.7)).isInfinite();
    assertThatThrownBy(() -> gauge.covariance("u")).isInstanceOf(InvalidInputException.class);

    Result alone = Result.read(folder.resolve("alone.nc"));
    assertThat(alone.quantity("gauge", 1.2).meanError()).isNaN();
    assertThat(alone.quantity("gauge", 1.2).sensitivity()).isEmpty();
    assertThatThrownBy(() -> alone.law(1.2, 1))
        .hasMessageContaining("only quantities: gauge, alarm");
  }

  @Test
  void quantitiesAloneAreMergedDrawnAndCompared() {
    pointlaw("run @alone.toml --shard 1/2 -o @1.nc").output();
    pointlaw("run @alone.toml --shard 2/2 -o @2.nc").output();
    assertThat(pointlaw("merge @1.nc @2.nc -o @merged.nc --plot @merged.svg").output())
        .contains("P(not yet)");
    assertThat(folder.resolve("merged.svg")).content().contains("CDF of gauge", "P(not yet)");
    assertThat(pointlaw("compare @merged.nc @alone.nc").output())
        .containsPattern("gauge +1.2 +0 +- +0 ");
    assertThat(pointlaw("compare @both.nc @alone.nc --json").output())
        .contains("has the component: u.", "\"distances\": []", "\"quantity\": \"alarm\"");
  }

  @Test
  void convergeMeasuresQuantities() {
    assertThat(
            pointlaw("converge @alone.toml --sizes 16,256 --repeats 2 --sampler random").output())
        .containsPattern("(?s)error of gauge.*fitted rate +\\d.*error of alarm")
        .doesNotContain("NaN");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "query @alone.nc -x 1 | leave out --x",
        "query @both.nc --component gauge | quantities: gauge, alarm",
        "query @both.nc --quantity u | no quantity 'u'",
        "plot @alone.nc --kind cdf -o @out.png | only quantities: gauge, alarm",
        "plot @alone.nc --kind sensitivity -o @out.png | --sensitivity",
        "plot @both.nc --kind bands --quantity gauge -o @out.png | --quantity is for",
        "plot @both.nc @alone.nc -o @out.png | alone: the result has no component 'u'"
      })
  void whatAResultLacksIsNamed(String words, String message) {
    Outcome outcome = pointlaw(words);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.out()).isEmpty();
  }

  private static Outcome pointlaw(String words) {
    return Outcome.inFolder(folder, words);
  }
}
