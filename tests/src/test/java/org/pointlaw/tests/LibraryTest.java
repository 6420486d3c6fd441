package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.InvalidInputException;
import org.pointlaw.Law;
import org.pointlaw.Problem;
import org.pointlaw.Result;
import org.tomlj.Toml;

/** The public API. */
class LibraryTest {
  private static final Problem PROBLEM = Stretching.builder().build();
  private static final Result RESULT = PROBLEM.solve();

  @TempDir Path folder;

  @Property(tries = 200, seed = "1")
  void theLawIsRightAnywhere(
      @ForAll @DoubleRange(min = 1, max = 2.95) @Scale(4) double x,
      @ForAll @DoubleRange(min = 0.01, max = 0.9) @Scale(4) double p) {
    Law law = RESULT.law(0.5, x);
    double top = x + 1.5;
    assertThat(law.mean()).isCloseTo(top / 2, within(1e-4));
    assertThat(law.standardDeviation()).isCloseTo(top / Math.sqrt(12), within(1e-3));
    assertThat(law.kurtosis()).isCloseTo(1.8, within(1e-2));
    assertThat(law.quantile(p)).isCloseTo(p * top, within(1e-6));
    assertThat(law.exceedance(p * top)).isCloseTo(1 - p, within(1e-3));
    assertThat(law.cdf()[20]).isCloseTo(law.levels()[20] / top, within(1e-3));
    assertThat(law.density()[20]).isCloseTo(1 / top, within(1e-3));
  }

  @Property(tries = 100, seed = "1")
  void textStaysText(
      @ForAll @CharRange(from = 0, to = 0x17f) @CharRange(from = '\\', to = '\\') String title) {
    String text = Stretching.builder().title(title).build().text();
    assertThat(Toml.parse(text).getString("title")).isEqualTo(title);
  }

  @Test
  void aCertainValueHasASharpTail() {
    Law law = Stretching.builder().initial("1.23 + 0*w").build().solve().law(1, 2);
    assertThat(law.exceedance(1.22)).isOne();
    assertThat(law.exceedance(1.24)).isZero();
    assertThat(law.quantile(0.3)).isCloseTo(1.23, within(1e-12));
  }

  @Test
  void whatTheResultCannotSayIsRefused() {
    Law cut = Stretching.builder().set("output", "range", List.of(0, 2)).build().solve().law(0, 2);
    assertRefused(() -> cut.exceedance(3), "wider range");
    assertRefused(() -> cut.quantile(0.9), "wider range");
    assertRefused(() -> cut.quantile(1), "between 0 and 1");
    assertRefused(() -> cut.exceedance(Double.NaN), "finite");
    assertRefused(() -> RESULT.law(0.7, 0), "0, 0.5, 1");
    assertRefused(() -> RESULT.law(1, 3.01), "from -1 to 3");
    assertRefused(() -> RESULT.law(1, Double.NaN), "outside");
    assertRefused(() -> RESULT.law("v", 1, 0), "no component 'v'");
    assertRefused(() -> sampled(100).solve().law(0, 2).quantile(0.999), "100 samples");
  }

  @Test
  void badInputNamesItsKey() {
    assertRefused(() -> Stretching.builder().initial("v").build(), "initial.u");
    assertRefused(() -> Stretching.builder().times(Double.NaN).build(), "output.times");
    assertRefused(() -> Stretching.builder().set("output", "levels", new Object()), "Object");
    assertRefused(() -> PROBLEM.with("sampels", 10), "did you mean 'samples'");
    assertRefused(() -> PROBLEM.with("cells", -1), "cells");
  }

  @Test
  void optionsOverrideTheFileAndEachOther() throws IOException {
    Path file = Files.writeString(folder.resolve("problem.toml"), PROBLEM.text());
    Problem loaded = Problem.load(file, Map.of("cells", 8, "times", new double[] {0.25, 2}));
    Files.delete(file);
    Result result = loaded.with("cells", 4).solve();
    assertThat(result.x()).containsExactly(-0.5, 0.5, 1.5, 2.5);
    assertThat(result.times()).containsExactly(0.25, 2);
    assertThat(loaded.solve().x()).hasSize(8);
  }

  @Test
  void whatIsSetAddsUp() {
    Problem problem =
        Stretching.builder().define("a", "0").define("b", "0").initial("a + b + w").build();
    Result result =
        problem.with("set", Map.of("a", 1, "w", "uniform(2, 4)")).with("set", "b=0.5").solve();
    assertThat(result.law(0, 0).mean()).isCloseTo(4.5, within(1e-6));
  }

  @Test
  void aResultSurvivesItsFileAndItsReaders() {
    RESULT.x()[0] = 99;
    RESULT.write(folder.resolve("result.nc"));
    Result read = Result.read(folder.resolve("result.nc"));
    assertThat(read.x()).isEqualTo(RESULT.x()).doesNotContain(99);
    assertThat(read.law(1, 2).cdf()).isEqualTo(RESULT.law(1, 2).cdf());
    assertThat(read.attributes()).isEqualTo(RESULT.attributes());
  }

  /** At t = 1 and x = 2, u is uniform in [0, 3]. */
  @Test
  void aFieldIsReadAndDrawnLikeAComponent() throws IOException {
    Stretching.builder()
        .set("output", "fields", Map.of("load", "2*u"))
        .set("units", "load", "kg")
        .set("solver", "samples", 512)
        .build()
        .solve()
        .write(folder.resolve("result.nc"));
    Result result = Result.read(folder.resolve("result.nc"));
    assertThat(result.components()).containsExactly("u", "load");
    assertThat(result.law("load", 1, 2).mean()).isCloseTo(3, within(0.02));
    assertThat(result.law("load", 1, 2).covariance("u")).isCloseTo(1.5, within(0.02));
    result.plot(folder.resolve("law.svg"));
    assertThat(Files.readString(folder.resolve("law.svg"))).contains("load", "kg");
  }

  @Test
  void progressRisesToOne() {
    List<Double> fractions = new ArrayList<>();
    Result result = sampled(4096).solve((stage, fraction) -> fractions.add(fraction));
    assertThat(fractions).hasSizeGreaterThan(2).isSorted().startsWith(0.0).endsWith(1.0);
    assertThat(result.law(1, 2).meanStandardError()).isPositive();
    assertThat(RESULT.law(1, 2).meanStandardError()).isNaN();
  }

  @Test
  void anInterruptEndsARunThatWouldTakeHours() {
    Thread caller = Thread.currentThread();
    try {
      assertThatThrownBy(
              () ->
                  sampled(2_000_000_000)
                      .solve(
                          (stage, fraction) -> {
                            if (fraction > 0) {
                              caller.interrupt();
                            }
                          }))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void theManualsExamplesCompileAndTheFirstIsRight() throws IOException {
    String manual = Files.readString(Path.of(System.getProperty("pointlaw.root"), "docs/java.md"));
    String classPath = System.getProperty("java.class.path");
    List<String> javac = new ArrayList<>(List.of("-proc:none", "-cp", classPath));
    var block = Pattern.compile("(?s)```java\\R(.*?class (\\w+).*?)```").matcher(manual);
    while (block.find()) {
      Path source = folder.resolve(block.group(2) + ".java");
      javac.add(Files.writeString(source, block.group(1)).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, javac.toArray(String[]::new)))
        .isZero();

    Files.writeString(
        folder.resolve("members.csv"), "x,a,b,c,d\n0,0.2,0.6,1,1.4\n10,0.2,0.6,1,1.4\n");
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String withExamples = folder + System.getProperty("path.separator") + classPath;
    ProcessBuilder example = Outcome.command(java, "-cp", withExamples, "Exceedance");
    assertThat(Outcome.of(example.directory(folder.toFile())).output().strip())
        .isEqualTo("P(u > 0.8) = 0.5");
    assertThat(folder.resolve("law.png")).isNotEmptyFile();
  }

  private static Problem sampled(int samples) {
    return PROBLEM.with("method", "monte-carlo").with("samples", samples);
  }

  private static void assertRefused(Runnable use, String message) {
    assertThatThrownBy(use::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
