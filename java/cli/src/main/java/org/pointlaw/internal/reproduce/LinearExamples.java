package org.pointlaw.internal.reproduce;

import static org.pointlaw.internal.reproduce.Chapter.panels;

import java.util.ArrayList;
import java.util.List;
import org.pointlaw.internal.figure.Panel;
import org.pointlaw.internal.report.ResultPanels;
import org.pointlaw.internal.report.Source;

/** The examples with a linear scalar equation. */
final class LinearExamples {
  private static final long SAMPLES = 100_000;

  private LinearExamples() {}

  static void travellingWave(ExampleRunner lab, Chapter chapter) {
    Solution direct =
        Solution.direct(lab, "travelling-wave", "pdf", 0.005, ExactSolution.TRAVELLING_WAVE);
    chapter.paragraph(
        "The data (1 + ω) exp(−x²), with ω uniform on (0, 1), move to the left at speed 1. So does"
            + " their density, which stays uniform between the wave's height and twice that. The"
            + " paper gives this example as a formula, without a figure.");
    Source traced = direct.usual().source();
    List<Panel> panels = new ArrayList<>(panels(traced).cdfMaps(0));
    panels.addAll(panels(traced).cdfMaps(1));
    panels.add(panels(traced, direct.source(), direct.exact()).densitySlice(-1.49, 1));
    chapter.figure(
        "travelling-wave", "The CDF by characteristics, and a slice of the density.", 3, panels);
    chapter.measure(direct);
  }

  static void bumps(ExampleRunner lab, Chapter chapter) {
    double t = 0.2;
    Solution cdf = Solution.direct(lab, "bumps-u", "cdf", 0.001, ExactSolution.BUMPS);
    Solution pdf = Solution.direct(lab, "bumps-u", "pdf", 0.001, ExactSolution.BUMPS);
    Solution u = Solution.sampled(lab, "u", "bumps-u", SAMPLES, "--dt 0.001", cdf.exact());
    Solution v = Solution.sampled(lab, "v", "bumps-v", SAMPLES, "--dt 0.001", cdf.exact());
    chapter.paragraph(
        "Two bumps move at the speed 1 + x²/10. Their heights are ω and ω in the field u, and ω and"
            + " 1 − ω in v. The fields differ, but start with the same law at every x, and in a"
            + " linear equation they keep the same law.");
    chapter.figure(
        2,
        "The CDF from its own equation and from samples of each field. The fields differ only by"
            + " sampling noise.",
        2,
        Chapter.cdfMaps(t, cdf, u, v));
    chapter.moments(
        3, "The mean and the variance.", t, pdf.source(), u.source(), v.source(), cdf.exact());
    chapter.report(Reported.of("Bumps", t, Measure.CDF, cdf, u, 0.0438));
    chapter.report(Reported.of("Bumps", t, Measure.MEAN, pdf, u, 0.0136));
    chapter.report(Reported.of("Bumps", t, Measure.VARIANCE, pdf, v, 0.0044));
    chapter.report(Reported.of("Bumps", t, Measure.MEAN, u, v, 5.7607e-4));
    chapter.report(Reported.of("Bumps", t, Measure.VARIANCE, u, v, 4.8364e-4));
    chapter.measure(pdf.paper(), pdf.exact());
    chapter.measure(cdf, u, v);
  }

  static void hills(ExampleRunner lab, Chapter chapter) {
    double t = 0.4;
    Solution pdf = Solution.direct(lab, "gaussian-law", "pdf", 0.002, ExactSolution.HILLS);
    Solution u =
        Solution.sampled(
            lab, "u", "gaussian", SAMPLES, "--dt 0.0025 --bandwidth 0.02", pdf.exact());
    chapter.paragraph(
        "Two hills have independent normal amplitudes, on a periodic domain. The density's equation"
            + " starts from the normal law at each x, and never sees the two variables.");
    ResultPanels both = panels(pdf.source(), u.source());
    List<Panel> maps = new ArrayList<>(both.densityMaps(t));
    maps.add(both.densityDifference(t));
    chapter.figure(
        4,
        "The density from its own equation, its kernel estimate with the paper's bandwidth of 0.02,"
            + " and their difference, which is the estimate's noise.",
        3,
        maps);
    ResultPanels all = panels(pdf.source(), u.source(), pdf.exact());
    chapter.figure(
        5,
        "The mean, the variance and a slice of the density.",
        3,
        List.of(all.mean(t), all.variance(t), all.densitySlice(0.29, t)));
    chapter.report(Reported.of("Two variables", t, Measure.MEAN, pdf, u, 0.0266));
    chapter.report(Reported.of("Two variables", t, Measure.VARIANCE, pdf, u, 0.0554));
    chapter.measure(pdf, u);
  }
}
