package org.pointlaw.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pointlaw.internal.figure.HtmlPage;
import org.pointlaw.internal.report.ResultFigures.Kind;
import org.pointlaw.internal.result.QuantityLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.Selection;
import org.pointlaw.internal.result.Units;
import org.pointlaw.internal.result.summary.QuantityTable;
import org.pointlaw.internal.result.summary.SensitivityTable;
import org.pointlaw.internal.result.summary.Table;
import org.pointlaw.internal.support.io.Text;

/** A page that shows results, how they were found, and how far they can be trusted. */
public final class Report {
  private static final int MOST_TIMES = 10;
  private static final int MOST_QUANTILES_OR_THRESHOLDS = 5;
  private static final int MOST_INPUTS = 20;

  /** Attributes that have a place of their own on the page. */
  private static final List<String> SHOWN_ELSEWHERE =
      List.of("title", "method", "validity", "warnings", "problem", Result.ERROR_ESTIMATE);

  private Report() {}

  public static HtmlPage of(String title, ResultFigures figures) {
    HtmlPage page = new HtmlPage(title);
    List<Source> sources = figures.sources();
    for (Source source : sources) {
      String prefix = sources.size() == 1 ? "" : source.label() + ": ";
      Map<String, String> about = source.result().attributes();
      page.paragraph(
          prefix
              + "Method "
              + about.getOrDefault("method", "unknown")
              + ", "
              + about.getOrDefault("validity", "of unknown validity")
              + ".");
      String error = about.getOrDefault(Result.ERROR_ESTIMATE, "");
      if (!error.isEmpty()) {
        page.paragraph(prefix + "Estimated error: " + error + ".");
      }
      Selection.warnings(source.result()).forEach(warning -> page.warning(prefix + warning));
      addShocks(source.result(), page);
    }
    figures.quantities().forEach(quantity -> addQuantity(figures, quantity, page));
    for (String component : figures.components()) {
      page.heading("The law of " + component);
      addFigures(figures.only(List.of(component), List.of()), page);
    }
    addJointFigures(figures, page);
    addSensitivity(figures, page);
    for (Source source : sources) {
      Map<String, String> about = source.result().attributes();
      Map<String, String> facts = new LinkedHashMap<>();
      about.keySet().stream()
          .filter(name -> !SHOWN_ELSEWHERE.contains(name))
          .forEach(name -> facts.put(name.replace('_', ' '), about.get(name)));
      page.heading(sources.size() == 1 ? "The run" : "The run of " + source.label()).facts(facts);
      if (about.containsKey("problem")) {
        page.code(about.get("problem"));
      }
    }
    return page;
  }

  private static void addShocks(Result result, HtmlPage page) {
    double[] times = result.axes().times();
    List<String> headings =
        new ArrayList<>(List.of(Units.label("Time", new Units(result).of("t"))));
    List<String> chances = new ArrayList<>(List.of("Probability that a shock has formed"));
    for (int n : Selection.spread(times.length, MOST_TIMES)) {
      double shock = result.shockProbability()[n];
      headings.add(Text.among(times[n], times));
      chances.add(Text.chance(shock));
    }
    page.table(headings, List.of(chances));
  }

  private static void addQuantity(ResultFigures figures, String name, HtmlPage page) {
    page.heading("The quantity " + name);
    for (Source source : figures.sources()) {
      Result result = source.result();
      QuantityLaw quantity = Selection.quantity(result, name);
      String meaning = Units.label(quantity.meaning(), new Units(result).of(name));
      page.paragraph(new Captions(figures.sources()).prefix(source) + name + ": " + meaning + ".");
      add(QuantityTable.of(result, quantity, MOST_TIMES, MOST_QUANTILES_OR_THRESHOLDS), page);
    }
    page.figure(
        figures.only(List.of(), List.of(name)).draw(Kind.QUANTITIES, ""),
        "The law of "
            + name
            + ". Any bars on the CDF are the errors of its quantiles and exceedances.");
  }

  private static void addSensitivity(ResultFigures figures, HtmlPage page) {
    List<Source> sources =
        figures.sources().stream()
            .filter(each -> !each.result().axes().inputs().isEmpty())
            .toList();
    if (sources.isEmpty()) {
      return;
    }
    page.heading("Which inputs matter");
    for (Source source : sources) {
      String prefix = new Captions(figures.sources()).prefix(source);
      page.paragraph(prefix + "Sobol indices: " + SensitivityTable.caption(source.result()) + ".");
      add(SensitivityTable.of(source.result(), MOST_INPUTS), page);
    }
    if (!figures.quantities().isEmpty()) {
      addIndices(
          figures.only(List.of(), figures.quantities()), "The indices of the quantities.", page);
    }
    for (String component : figures.components()) {
      addIndices(
          figures.only(List.of(component), List.of()),
          "The indices of "
              + component
              + " along x, within their intervals. There are none where it has no variance.",
          page);
    }
  }

  private static void addIndices(ResultFigures figures, String caption, HtmlPage page) {
    if (figures.canDraw(Kind.SENSITIVITY)) {
      page.figure(figures.draw(Kind.SENSITIVITY, ""), caption);
    }
  }

  private static void add(Table table, HtmlPage page) {
    page.table(table.headings(), table.rows());
  }

  private static void addJointFigures(ResultFigures figures, HtmlPage page) {
    boolean covariances = figures.canDraw(Kind.COVARIANCE);
    boolean densities = figures.canDraw(Kind.JOINT);
    if (covariances || densities) {
      page.heading("Values together");
    }
    if (covariances) {
      page.figure(figures.draw(Kind.COVARIANCE, ""), "The covariance of each pair of components.");
    }
    if (densities) {
      page.figure(figures.draw(Kind.JOINT, ""), "Joint densities, averaged over bins.");
    }
  }

  private static void addFigures(ResultFigures figures, HtmlPage page) {
    page.figure(
        figures.draw(Kind.BANDS, ""), "The median along x, within bands between quantiles.");
    page.figure(
        figures.draw(Kind.CDF, ""),
        "The CDF: the probability, at each x, of a value at or below the level on the vertical axis.");
    page.figure(
        figures.draw(Kind.PDF, ""),
        "The density. Where the colour bar ends in a point, atoms and sharp peaks exceed it, and are black.");
    if (figures.thresholds().length > 0) {
      page.figure(figures.draw(Kind.EXCEEDANCE, ""), "The probability of exceeding a threshold.");
    }
    page.figure(
        figures.draw(Kind.SLICES, ""),
        figures.places().length > 0
            ? "The law at chosen places."
            : "The law at the place where the variance is largest at the last time.");
    page.figure(figures.draw(Kind.MOMENTS, ""), "The mean and the variance.");
  }
}
