package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.Problem;
import org.w3c.dom.Document;

class PlotTest {
  private static final String MARKUP = "<script>σ²&\")\\</script>";

  @TempDir static Path folder;

  @BeforeAll
  static void solve() throws IOException {
    Problem problem = Stretching.builder().build();
    Files.writeString(folder.resolve("problem.toml"), problem.text());
    problem.solve().write(folder.resolve("a.nc"));
    Stretching.builder().velocity("0.5").build().solve().write(folder.resolve("b.nc"));
    Stretching.builder().set("units", "x", "m").build().solve().write(folder.resolve("metres.nc"));
    Stretching.builder()
        .initial("0*w")
        .domain(0, 1, 1)
        .build()
        .solve()
        .write(folder.resolve("point.nc"));
  }

  /** The colour is one that only the data bring: a line's, or that of a map's full value. */
  @ParameterizedTest
  @CsvSource({
    "@a.nc, fde725",
    "@point.nc, fde725",
    "@a.nc --kind bands, 0072b2",
    "@a.nc --kind cdf, fde725",
    "@a.nc --kind pdf, fcfdbf",
    "@a.nc --kind moments, 0072b2",
    "@a.nc --above 2, 0072b2",
    "@a.nc @b.nc, d55e00",
    "@a.nc @b.nc --x 1, d55e00",
    "@a.nc @b.nc --kind difference, f7f7f7"
  })
  void eachKindShowsItsData(String words, String colour) throws IOException {
    assertThat(plot(words + " -t 1 --dpi 150 -o @kind.png").output()).contains("kind.png");
    assertThat(count(ImageIO.read(folder.resolve("kind.png").toFile()), colour)).isGreaterThan(200);
  }

  private static long count(BufferedImage image, String colour) {
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    int wanted = 0xff000000 | Integer.parseInt(colour, 16);
    return Arrays.stream(pixels).filter(rgb -> rgb == wanted).count();
  }

  @Test
  void anSvgStandsAloneAndKeepsTextAsText() throws Exception {
    plot("@a.nc -t 1 -o @text.svg --xlabel 流量\u0001\uffff --title " + MARKUP).output();
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("text.svg").toFile());
    assertThat(svg.getDoctype()).isNull();
    assertThat(svg.getDocumentElement().getTextContent())
        .contains(MARKUP, "流量", "(c)", "density of u (L/mg)");
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(Files.readString(folder.resolve("text.svg")))
        .contains("href=\"data:image/png")
        .doesNotContainPattern("href=\"(?!data:)");
  }

  @Test
  void aPdfHasItsWidthAndKeepsTextAsText() throws IOException {
    plot("@a.nc -t 1 -o @text.PDF --width 7in --no-letters --ylabel 流量 --title " + MARKUP).output();
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("text.PDF").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(7 * 72);
      assertThat(new PDFTextStripper().getText(pdf).replace("\n", ""))
          .contains(MARKUP, "x (km)", "CDF of u")
          .doesNotContain("(a)");
      assertThat(count(new PDFRenderer(pdf).renderImage(0), "fde725")).isGreaterThan(200);
    }
  }

  @Test
  void runDrawsBesideItsResult() {
    assertThat(
            Outcome.inFolder(folder, "run --plot @problem.toml --times 1 -o @run.nc --html")
                .output())
        .contains("run.nc", "run.png", "run.html");
    assertThat(folder.resolve("run.png")).isNotEmptyFile();
  }

  @Test
  void theReportStandsAloneWarnsOfAShockAndKeepsTextAsText() throws IOException {
    Problem.builder()
        .title("<script>alert(\"&\")</script>")
        .flux("u^2/2")
        .domain(-2, 2, 40)
        .random("w", "uniform(1, 2)")
        .initial("-w*tanh(x)")
        .times(2)
        .build()
        .with("method", "cdf")
        .with("levels", 21)
        .solve()
        .write(folder.resolve("shock.nc"));
    assertThat(plot("@shock.nc --html @shock.html").err()).contains("past a shock");
    assertThat(Files.readString(folder.resolve("shock.html")))
        .contains("Method cdf", "Warning: past a shock", "&lt;script&gt;alert(&quot;&amp;&quot;)")
        .contains("src=\"data:image/png;base64,")
        .doesNotContain("<script", "href=")
        .doesNotContainPattern("src=\"(?!data:)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "plot @a.nc -o @no.eps | should end in .png or .svg or .pdf",
        "plot @a.nc -o @no.svg --xlim 1 | --xlim: must be LOW,HIGH",
        "plot @a.nc -o @no.svg --ylim 2,1 | increasing order",
        "plot @a.nc -o @no.svg --xlim 0,NaN | must be finite",
        "plot @a.nc -o @no.svg --xlabel a --xlabel b | at most once for each of: x (km)",
        "plot @a.nc -o @no.svg --kind bands --clim 0,1 | for colour bars",
        "plot @a.nc -o @no.svg --width 170 | such as 170mm",
        "plot @a.nc --html @no.html --ylim 0,1 | --ylim is for a figure",
        "converge @problem.toml --no-letters | name it with --plot",
        "plot @a.nc -o @no.png --time 3 | no time 3",
        "plot @a.nc -o @no.png --x 9 | outside",
        "plot @a.nc -o @no.png --kind cdf --x 1 | --x is for slices",
        "plot @a.nc -o @no.png --kind difference | two results",
        "plot @a.nc -o @no.png --dpi 100000 | --dpi",
        "plot @a.nc @b.nc -o @no.png --label one | once for each",
        "plot @a.nc @metres.nc -o @no.png | different units: km and m",
        "plot @problem.toml -o @no.png | can't read",
        "run @problem.toml -o @no.nc --plot @absent/no.png | does not exist",
        "run @problem.toml -o @no.png --plot | would overwrite the result"
      })
  void aMistakeIsNamedAndWritesNothing(String words, String message) {
    Outcome outcome = Outcome.inFolder(folder, words);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
    assertThat(folder).isDirectoryNotContaining("glob:**/no.*");
  }

  private static Outcome plot(String words) {
    return Outcome.inFolder(folder, "plot " + words);
  }
}
