package org.pointlaw.internal.reproduce;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pointlaw.internal.figure.Figure;
import org.pointlaw.internal.figure.FigureFormat;
import org.pointlaw.internal.figure.HtmlPage;
import org.pointlaw.internal.figure.Panel;
import org.pointlaw.internal.report.ResultPanels;
import org.pointlaw.internal.report.Source;
import org.pointlaw.internal.reproduce.ExampleRunner.Run;
import org.pointlaw.internal.result.Comparison;
import org.pointlaw.internal.result.Distances;
import org.pointlaw.internal.support.io.Text;

/** One example's part of the page. It is kept until the table that heads the page is complete. */
final class Chapter {
  private final List<Consumer<HtmlPage>> parts = new ArrayList<>();
  private final Map<String, byte[]> figures = new LinkedHashMap<>();
  private final List<Reported> reported = new ArrayList<>();
  private final List<List<String>> errors = new ArrayList<>();

  private final FigureFormat format;

  Chapter(FigureFormat format) {
    this.format = format;
  }

  static String size(double distance) {
    return Text.number(distance, 2);
  }

  static ResultPanels panels(Source... sources) {
    return new ResultPanels(List.of(sources), "u");
  }

  void paragraph(String text) {
    parts.add(page -> page.paragraph(text));
  }

  void table(List<String> headings, List<List<String>> rows) {
    parts.add(page -> page.table(headings, rows));
  }

  /** The counterpart of the paper's figure with that number. */
  void figure(int number, String caption, int columns, List<Panel> panels) {
    String name = "figure-" + (number < 10 ? "0" : "") + number;
    figure(name, "The paper's Figure " + number + ". " + caption, columns, panels);
  }

  void figure(String name, String caption, int columns, List<Panel> panels) {
    Figure figure = new Figure("", columns, panels);
    byte[] png = figure.encode(FigureFormat.PNG, Figure.SCREEN_DPI);
    figures.put(
        name + "." + format,
        format == FigureFormat.PNG ? png : figure.encode(format, Figure.PRINT_DPI));
    parts.add(page -> page.image(png, Figure.SCREEN_DPI, caption));
  }

  /** The mean and the variance of several solutions. */
  void moments(int number, String caption, double time, Source... sources) {
    ResultPanels panels = panels(sources);
    figure(number, caption, 2, List.of(panels.mean(time), panels.variance(time)));
  }

  /** A map of each solution's CDF, and one of the difference between the two sampled ones. */
  static List<Panel> cdfMaps(double time, Solution direct, Solution u, Solution v) {
    List<Panel> maps =
        new ArrayList<>(panels(direct.source(), u.source(), v.source()).cdfMaps(time));
    maps.add(panels(u.source(), v.source()).cdfDifference(time));
    return maps;
  }

  void report(Reported distance) {
    reported.add(distance);
  }

  /** Enters runs in the table of errors that ends the chapter. */
  void measure(Solution... parties) {
    for (Solution party : parties) {
      measure(party.paper(), party.exact());
      measure(party.usual(), party.exact());
    }
  }

  void measure(Run run, Source exact) {
    for (Distances error : Comparison.of(run.result(), exact.result()).distances()) {
      errors.add(
          List.of(
              run.arguments(),
              Text.number(error.time()),
              size(Measure.CDF.of(error)),
              size(Measure.MEAN.of(error)),
              size(Measure.VARIANCE.of(error))));
    }
  }

  List<Reported> reported() {
    return reported;
  }

  /** Files by name. */
  Map<String, byte[]> figures() {
    return figures;
  }

  void addTo(HtmlPage page) {
    parts.forEach(part -> part.accept(page));
    if (!errors.isEmpty()) {
      page.paragraph("L1 errors against the exact solution:")
          .table(List.of("pointlaw run …", "t", "CDF", "Mean", "Variance"), errors);
    }
  }
}
