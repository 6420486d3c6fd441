package org.pointlaw.internal.reproduce;

import static org.pointlaw.internal.reproduce.Chapter.panels;
import static org.pointlaw.internal.reproduce.Chapter.size;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.figure.Axis;
import org.pointlaw.internal.figure.LinePanel;
import org.pointlaw.internal.figure.Panel;
import org.pointlaw.internal.figure.Series;
import org.pointlaw.internal.report.ResultPanels;
import org.pointlaw.internal.report.Source;
import org.pointlaw.internal.reproduce.ExampleRunner.Run;
import org.pointlaw.internal.result.Distances;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.support.io.Text;

/** The examples with Burgers' equation. */
final class BurgersExamples {
  private static final double DT = 0.0025;
  private static final String STEP = "--dt " + DT;

  private BurgersExamples() {}

  static void rarefaction(ExampleRunner lab, Chapter chapter) {
    double t = 0.8;
    Solution cdf = Solution.direct(lab, "rarefaction-u", "cdf", DT, ExactSolution.RAREFACTION);
    Solution u = Solution.sampled(lab, "u", "rarefaction-u", 100_000, STEP, cdf.exact());
    Solution v = Solution.sampled(lab, "v", "rarefaction-v", 100_000, STEP, cdf.exact());
    Run pdf = lab.run("pdf equation", "rarefaction-u", "--method pdf " + STEP);
    Run printed = lab.run("pdf, appendix", "rarefaction-u", "--scheme appendix " + STEP);
    chapter.paragraph(
        "Two rising steps open into fans, with the heights ω and ω in u, and ω and 1 − ω in v. No"
            + " sample breaks, so the CDF's equation and the density's nonlocal one hold at all"
            + " times.");
    chapter.figure(
        6,
        "The CDF from its own equation and from samples of each field, and the fields' difference.",
        2,
        Chapter.cdfMaps(t, cdf, u, v));
    chapter.moments(
        7, "The mean and the variance.", t, cdf.source(), u.source(), v.source(), cdf.exact());
    chapter.moments(
        8,
        "The same from the density's equation, by our scheme and by the one in the paper's appendix. The appendix does not define its local speeds; we read them as a′(U), and the spikes may be due to that reading.",
        t,
        cdf.source(),
        pdf.source(),
        printed.source(),
        cdf.exact());
    chapter.paragraph(
        "The density's mass is off by up to %s with the appendix's scheme, and by %s with ours."
            .formatted(size(massDefect(printed.source(), t)), size(massDefect(pdf.source(), t))));
    chapter.report(Reported.of("Rarefaction", t, Measure.CDF, cdf, v, 0.0179));
    chapter.measure(pdf, cdf.exact());
    chapter.measure(printed, cdf.exact());
    chapter.measure(cdf, u, v);
  }

  private static double massDefect(Source source, double time) {
    double[] levels = source.levels("u");
    double spacing = (levels[levels.length - 1] - levels[0]) / (levels.length - 1);
    return Arrays.stream(source.profile("u", time, law -> Arrays.stream(law.pdf()).sum()))
        .map(sum -> Math.abs(sum * spacing - 1))
        .max()
        .orElseThrow();
  }

  static void shock(ExampleRunner lab, Chapter chapter) {
    Solution cdf = Solution.direct(lab, "shock-u", "cdf", DT, ExactSolution.SHOCK_U);
    Source exactV = ExactSolution.SHOCK_V.like(cdf.paper().result());
    Solution u = Solution.sampled(lab, "u", "shock-u", 20_000, STEP, cdf.exact());
    Solution v = Solution.sampled(lab, "v", "shock-v", 20_000, STEP, exactV);
    chapter.paragraph(
        "Two falling steps steepen into shocks, with the heights ω and ω in u, and ω and 1 − ω in v."
            + " The fields start with the same law. The first samples break at t = 0.5, and from"
            + " then on the CDF's equation is wrong; once shocks meet, the fields' laws part too.");
    chapter.figure(9, "The samples with ω = 0.7.", 3, oneSample(lab));
    shockFigures(chapter, cdf, u, v);
    chapter.paragraph(
        "How far the laws have parted, in L1, and the largest error of the CDF's equation, solved"
            + " by characteristics. The probability that a sample has broken bounds that error. The exact CDF here is a quadrature, good to 3e-5.");
    chapter.table(
        List.of(
            "t",
            "u against v, sampled",
            "u against v, exact",
            "CDF equation against u",
            "Its largest error",
            "Shock probability"),
        parting(cdf, u, v));
    chapter.report(Reported.of("Shock, t = 0.4", 0.4, Measure.CDF, cdf, u, 0.0468));
    chapter.measure(cdf, u, v);
  }

  private static void shockFigures(Chapter chapter, Solution cdf, Solution u, Solution v) {
    Source[] three = {cdf.source(), u.source(), v.source()};
    ResultPanels all = panels(three);
    List<Panel> before = Chapter.cdfMaps(0.4, cdf, u, v);
    before.addAll(List.of(all.cdfSlice(-1, 0.4), all.cdfSlice(0, 0.4)));
    chapter.figure(10, "Before any shock, the three CDFs agree.", 3, before);
    chapter.moments(11, "So do the mean and the variance.", 0.4, three);
    chapter.figure(
        12,
        "Some samples have shocks, but none have met. The fields still agree with each other, but"
            + " not with the CDF's equation.",
        3,
        all.cdfMaps(0.8));
    chapter.figure(
        13,
        "Slices of those CDFs. The equation's solution falls in places, so it is no CDF.",
        3,
        List.of(all.cdfSlice(-0.2, 0.8), all.cdfSlice(0, 0.8), all.cdfSlice(0.2, 0.8)));
    chapter.moments(14, "The mean and the variance.", 0.8, three);
    chapter.figure(15, "After shocks have met, all three differ.", 3, all.cdfMaps(2));
    chapter.moments(16, "The mean and the variance.", 2, three);
  }

  private static List<List<String>> parting(Solution cdf, Solution u, Solution v) {
    List<List<String>> rows = new ArrayList<>();
    double[] times = u.paper().result().axes().times();
    for (int n = 0; n < times.length; n++) {
      Distances error = Measure.distances(cdf.usual().source(), u.exact(), times[n]);
      rows.add(
          List.of(
              Text.number(times[n]),
              size(Measure.CDF.between(u.source(), v.source(), times[n])),
              size(Measure.CDF.between(u.exact(), v.exact(), times[n])),
              size(error.cdfL1()),
              Text.number(error.kolmogorov().value(), 3),
              Text.number(cdf.usual().result().shockProbability()[n], 3)));
    }
    return rows;
  }

  private static List<Panel> oneSample(ExampleRunner lab) {
    double[] times = {0, 5.0 / 7, 10.0 / 7};
    String[] labels = {"t = 0", "t = 5/7", "t = 10/7"};
    List<Source> fields = new ArrayList<>();
    for (String field : List.of("u", "v")) {
      String example = "shock-" + field;
      String text =
          lab.examples().apply(example).replace("uniform(0, 1)", "uniform(0.7, 0.700001)");
      String flags = "--method monte-carlo --samples 1 --times 0," + times[1] + "," + times[2];
      fields.add(new Source(field, lab.solve(example, text, flags)));
    }
    List<Panel> panels = new ArrayList<>();
    for (int n = 0; n < times.length; n++) {
      List<Series> curves = new ArrayList<>();
      for (Source field : fields) {
        double[] values = field.profile("u", times[n], PointLaw::mean);
        curves.add(Series.line(field.label(), curves.size(), field.x(), values));
      }
      panels.add(new LinePanel(labels[n], Axis.linear("x"), Axis.linear("value"), curves));
    }
    return panels;
  }
}
