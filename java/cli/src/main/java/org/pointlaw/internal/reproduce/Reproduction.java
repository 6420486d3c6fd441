package org.pointlaw.internal.reproduce;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.pointlaw.internal.Version;
import org.pointlaw.internal.figure.FigureFormat;
import org.pointlaw.internal.figure.HtmlPage;

/**
 * Every example of the paper, run.
 *
 * @param figures files by name; the page holds them too
 */
public record Reproduction(HtmlPage page, Map<String, byte[]> figures, List<Reported> distances) {
  private record Example(String heading, BiConsumer<ExampleRunner, Chapter> run) {}

  private static final List<Example> EXAMPLES =
      List.of(
          new Example("A travelling wave (Section 2)", LinearExamples::travellingWave),
          new Example("Two fields with one law (Section 6.1.1)", LinearExamples::bumps),
          new Example("Two random variables (Section 6.1.2)", LinearExamples::hills),
          new Example("Rarefaction waves (Section 6.2)", BurgersExamples::rarefaction),
          new Example("Shocks (Section 6.3)", BurgersExamples::shock),
          new Example("One-point laws fail for systems (Section 4.1)", Counterexample::run),
          new Example("The rates of kernel estimates (Section 5)", EstimatorRates::measure));

  /** Runs them all, and tells the listener each one's heading as it starts. */
  public static Reproduction run(
      ExampleRunner lab, FigureFormat format, Consumer<String> listener) {
    Map<String, Chapter> chapters = new LinkedHashMap<>();
    Map<String, byte[]> figures = new LinkedHashMap<>();
    for (Example example : EXAMPLES) {
      listener.accept(example.heading);
      Chapter chapter = new Chapter(format);
      example.run.accept(lab, chapter);
      chapters.put(example.heading, chapter);
      figures.putAll(chapter.figures());
    }
    List<Reported> distances =
        chapters.values().stream().flatMap(chapter -> chapter.reported().stream()).toList();
    HtmlPage page = opening(lab, distances);
    chapters.forEach((heading, chapter) -> chapter.addTo(page.heading(heading)));
    return new Reproduction(page, figures, distances);
  }

  private static HtmlPage opening(ExampleRunner lab, List<Reported> distances) {
    HtmlPage page = new HtmlPage("Pointwise statistics of hyperbolic equations, reproduced");
    page.paragraph(
        "The examples of “The Evolution of Pointwise Statistics in Hyperbolic Equations with Random"
            + " Data”, by Alina Chertock, Pierre Degond, Amir Sagiv and Li Wang, as pointlaw "
            + Version.current()
            + " computes them. The figures are ours, numbered as theirs are. 'pointlaw examples' writes"
            + " out each problem file named here; docs/paper.md lists where we depart from the"
            + " printed text.");
    if (lab.quick()) {
      page.warning("this quick run took a hundredth of the paper's samples, so it is noisier.");
    }
    page.heading("The paper's distances and ours")
        .paragraph(
            "All are L1 distances: over x for a mean or a variance, and over x and the levels for a"
                + " CDF. “Ours” has the paper's cells, levels, time steps and numbers of independent"
                + " samples, with the central-upwind scheme. The two errors"
                + " are those of the two runs compared. “By default” is the same distance without"
                + " time steps and with as many Sobol points, as pointlaw runs unless told otherwise.")
        .table(Reported.HEADINGS, distances.stream().map(Reported::row).toList());
    distances.forEach(distance -> distance.excuse().ifPresent(page::paragraph));
    return page.paragraph(
        "The paper gives no domain for Burgers' equation, and no range of levels. We chose them, and"
            + " a distance that comes from sampling noise grows with the domain's length.");
  }
}
