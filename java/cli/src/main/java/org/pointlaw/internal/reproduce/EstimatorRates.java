package org.pointlaw.internal.reproduce;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pointlaw.internal.figure.Panel;
import org.pointlaw.internal.report.RatePanels;
import org.pointlaw.internal.run.convergence.Convergence;
import org.pointlaw.internal.run.convergence.Convergence.Curve;
import org.pointlaw.internal.run.convergence.Convergence.Over;
import org.pointlaw.internal.run.convergence.Convergence.Request;
import org.pointlaw.internal.run.convergence.Norm;
import org.pointlaw.internal.run.convergence.Statistic;

/** The rates that the paper proves for kernel estimates, measured. */
final class EstimatorRates {
  private static final String COMMON = "--sampler random --cells 10 ";

  private final ExampleRunner lab;
  private final Request request;
  private final List<List<String>> rows = new ArrayList<>();

  private EstimatorRates(ExampleRunner lab) {
    this.lab = lab;
    request =
        lab.quick()
            ? new Request(Over.SAMPLES, new long[] {128, 2048}, 2)
            : new Request(Over.SAMPLES, new long[] {128, 512, 2048, 8192, 32_768}, 32);
  }

  static void measure(ExampleRunner lab, Chapter chapter) {
    EstimatorRates rates = new EstimatorRates(lab);
    List<Panel> panels = List.of(rates.density(), rates.cdf());
    chapter.paragraph(
        ("With the bandwidth α N^(−1/(2β + 1)), the mean squared error of a density with β derivatives"
                + " falls like N^(−2β/(2β + 1)), given a kernel of order β or more. For the smoothed CDF"
                + " the paper proves at least the rate (β + 1)/(2β + 1); the empirical CDF has the rate"
                + " 1 already. The paper measures none of these. Here each error is averaged over %s"
                + " seeds, and over x and the levels, against the exact law; to repeat that, add --sizes %s --repeats %s to a command below.")
            .formatted(
                rates.request.repeats(),
                Arrays.stream(rates.request.sizes()).mapToObj(Long::toString).collect(joining(",")),
                rates.request.repeats()));
    chapter.figure(
        "estimator-rates",
        "Errors against the number of samples, with the slopes that the paper proves.",
        2,
        panels);
    chapter.table(
        List.of("pointlaw converge …", "Of the", "Fitted rate", "Its standard error", "Paper"),
        rates.rows);
  }

  private Panel density() {
    Map<String, Curve> curves = new LinkedHashMap<>();
    for (int beta : new int[] {1, 2, 4}) {
      double rate = 2.0 * beta / (2 * beta + 1);
      curves.put("β = " + beta, curve("gaussian", "--smoothness " + beta, Statistic.DENSITY, rate));
    }
    return panel("density, two variables", curves);
  }

  private Panel cdf() {
    Map<String, Curve> curves = new LinkedHashMap<>();
    for (int beta : new int[] {1, 2}) {
      String flags = "--cdf-estimator smoothed --smoothness " + beta;
      double rate = (beta + 1.0) / (2 * beta + 1);
      curves.put("β = " + beta, curve("smooth-wave", flags, Statistic.CDF, rate));
    }
    return panel("smoothed CDF, Burgers' equation", curves);
  }

  private static Panel panel(String title, Map<String, Curve> curves) {
    return RatePanels.panel(title, Over.SAMPLES, Norm.SQUARED, curves);
  }

  /** The measured curve, with the paper's rate for its theory. */
  private Curve curve(String example, String flags, Statistic statistic, double paper) {
    Curve curve = lab.converge(example, COMMON + flags, request).curve("u", statistic);
    boolean bound = statistic == Statistic.CDF;
    rows.add(
        List.of(
            example + ".toml " + COMMON + flags,
            statistic.label(),
            twoPlaces(curve.fitted().value()),
            twoPlaces(curve.fitted().uncertainty()),
            (bound ? "≥ " : "") + twoPlaces(paper)));
    return new Curve(
        "u", statistic, curve.sizes(), curve.errors(), new Convergence.Theory(paper, bound));
  }

  private static String twoPlaces(double value) {
    return Double.isNaN(value) ? "–" : String.format(Locale.ROOT, "%.2f", value);
  }
}
