package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.result.ResultFile;

/** The commands run and check, from a problem file to a result file. */
class RunTest {
  /** A sample is -w x / (1 - w t) between its corners, and breaks at t = 1/w. */
  private static final String RAMP =
      """
      equation.flux = "u^2/2"
      domain = {x = [-2, 2], cells = 40}
      random.w = "uniform(0, 1)"
      initial.u = "-w*clamp(x, -1, 1)"
      output = {times = [0.5], range = [-1.05, 1.05], levels = 22}
      """;

  @TempDir Path folder;
  private Path problem;
  private Path result;

  @BeforeEach
  void writeProblem() throws IOException {
    problem = Files.writeString(folder.resolve("ramp.toml"), RAMP);
    result = folder.resolve("ramp.nc");
  }

  private Outcome run(String options) {
    List<Object> words = new ArrayList<>(List.of("run", problem, "-o", result));
    words.addAll(List.of(("--backend cpu " + options).strip().split(" ", -1)));
    return Outcome.ofPointlaw(words.toArray());
  }

  @Test
  void sciPyReadsTheExactLaw() {
    assertThat(run("").output()).contains("characteristics", "ramp.nc");
    String script =
        """
        import sys, numpy as np, scipy.io
        v = scipy.io.netcdf_file(sys.argv[1], mmap=False).variables
        x, level = v['x'][15], v['u_level'][:]
        w = level / (0.5 * level - x)
        print(abs(v['u_cdf'][0, 15] - np.where(level > 0, np.clip(w, 0, 1), 0)).max())
        """;
    assertThat(Double.parseDouble(Tools.python("scipy", script, result))).isLessThan(1e-6);
    assertThat(Tools.netcdf("ncdump", "-h", result)).contains("u_quantile", "shock_probability");
  }

  @Test
  void autoSamplesPastAShockAndADirectMethodWarns() {
    Outcome automatic = run("--times 2 --samples 256");
    assertThat(automatic.output()).contains("monte-carlo");
    assertThat(automatic.err()).doesNotContain("warning");

    assertThat(run("--times 2 --method characteristics").err()).contains("warning", "0.5");
    assertThat(ResultFile.read(result).shockProbability()[0]).isCloseTo(0.5, within(0.002));
  }

  @Test
  void theRecordedOptionsRepeatTheRun() throws IOException {
    run("--times 2 --samples 300 --sampler random --seed 5 --scheme upwind --set w=0.7").output();
    var first = ResultFile.read(result);
    Files.writeString(problem, first.attributes().get("problem"));
    run(first.attributes().get("options")).output();
    assertThat(ResultFile.read(result).components())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Double.compare(a, b) == 0, Double.class)
        .isEqualTo(first.components());
  }

  @Test
  void theSummaryFitsATerminalAndTellsNearNumbersApart() throws IOException {
    Files.writeString(
        problem,
        """
        title = "%s"
        equation.flux = "(u - p)^2/2"
        domain = {x = [1051900, 1051901], cells = 2}
        define = {p = 0, rise = 0}
        random.w = "uniform(-0.001, 0.001)"
        initial.u = "p + w + rise*(x - 1051900)"
        output.times = [0]
        """
            .formatted("A long title. ".repeat(9)));
    String summary = run("--set p=101325 --set rise=10 --method monte-carlo --samples 64").output();
    assertThat(summary)
        .contains("p=101325; rise=10", " 101327.5 ", " 101332.5 ")
        .containsPattern(" 1051900\\.[27]5");
    assertThat(summary.lines()).allMatch(line -> line.length() <= 80 || line.startsWith("Wrote"));
    assertThat(ResultFile.read(result).attributes().get("options"))
        .startsWith("--set p=101325 --set rise=10 ");
  }

  @Test
  void checkSaysWhatAppliesAndWritesNothing() {
    assertThat(Outcome.ofPointlaw("check", problem, "--times", "2").output())
        .contains("characteristics", "monte-carlo", "memory");
    assertThat(folder.toFile().list()).containsExactly("ramp.toml");
  }

  @ParameterizedTest
  @CsvSource({
    "--method cdf --dt 1, largest stable dt",
    "--cells 10000000 --levels 1000000, memory",
    "--method montecarlo, did you mean 'monte-carlo'",
    "--samples -1, --samples"
  })
  void aRefusedRunLeavesTheEarlierResult(String options, String cause) throws IOException {
    Files.writeString(result, "earlier");
    Outcome outcome = run(options);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause);
    assertThat(result).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("ramp.toml", "ramp.nc");
  }

  @ParameterizedTest
  @CsvSource({"missing/ramp.nc, missing", "ramp.toml, problem file", "., directory"})
  void anUnusableOutputIsRefusedBeforeTheWork(String name, String cause) {
    result = folder.resolve(name);
    Outcome outcome = run("--times 2 --samples 1e10");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause);
    assertThat(problem).hasContent(RAMP);
  }
}
