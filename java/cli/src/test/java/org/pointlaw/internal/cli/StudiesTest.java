package org.pointlaw.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands converge and reproduce. */
class StudiesTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  private int execute(String... args) {
    return Main.execute(args, new PrintWriter(out, true), new PrintWriter(err, true));
  }

  private static String example(String name) {
    return Path.of(System.getProperty("pointlaw.root"), "examples", name + ".toml").toString();
  }

  @Test
  void convergePrintsTheFittedOrderBesideTheTheorys() {
    Path plot = folder.resolve("order.svg");
    String wave = example("smooth-wave");
    assertThat(execute("converge", wave, "--method=cdf", "--levels=61", "--plot", plot.toString()))
        .isZero();
    assertThat(out.toString())
        .containsPattern("fitted rate +(1\\.9|2\\.0)")
        .containsPattern("theory +2\\.00");
    assertThat(plot).content(UTF_8).contains("<svg", ">cells<");
  }

  @Test
  void convergeMeasuresEachComponentOfASystem() {
    assertThat(
            execute(
                "converge",
                example("acoustics"),
                "--sizes=64,1e3",
                "--cells=8",
                "--repeats=1",
                "--json"))
        .isZero();
    assertThat(out.toString())
        .contains("\"sizes\": [64, 1000]", "\"component\": \"p\"", "\"component\": \"v\"");
  }

  @Test
  void reproduceWritesOnePageThatHoldsEveryFigure() throws IOException {
    Path target = folder.resolve("new folder");
    assertThat(execute("reproduce", "--quick", "-o", target.toString())).isZero();
    String page = Files.readString(target.resolve("index.html"));
    for (int figure = 2; figure <= 16; figure++) {
      assertThat(page).contains("<figcaption>The paper's Figure " + figure + ". ");
    }
    assertThat(target.resolve("figure-16.png")).isNotEmptyFile();
    String text = page.replaceAll("data:image/png[^\"]*", "");
    assertThat(text)
        .contains("0.0438", "0.0136", "0.0044", "0.0266", "0.0554", "0.0179", "0.0468")
        .contains("counterexample-apart.toml --method pdf")
        .doesNotContain("NaN", "://", "does not account for it");
    assertThat(Pattern.compile(">(no|by default)</td>").matcher(text).results())
        .hasSameSizeAs(Pattern.compile("noise accounts for it").matcher(text).results().toList());
  }

  @Test
  void reproduceRefusesABadOutputOrOptionAtOnce() throws IOException {
    Path file = Files.writeString(folder.resolve("taken"), "kept");
    assertThat(execute("reproduce", "-o", file.toString())).isEqualTo(2);
    assertThat(execute("reproduce", "-o", file.resolve("below").toString())).isEqualTo(2);
    assertThat(execute("reproduce", "--threads", "0")).isEqualTo(2);
    assertThat(err.toString()).contains("is a file", "can't make the folder", "--threads: must be");
    assertThat(file).hasContent("kept");
  }
}
