package org.pointlaw.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pointlaw.internal.figure.Axis;
import org.pointlaw.internal.figure.Figure;
import org.pointlaw.internal.figure.LinePanel;
import org.pointlaw.internal.figure.Panel;
import org.pointlaw.internal.figure.Series;
import org.pointlaw.internal.figure.Series.Style;
import org.pointlaw.internal.run.convergence.Convergence;
import org.pointlaw.internal.run.convergence.Convergence.Curve;
import org.pointlaw.internal.run.convergence.Convergence.Over;
import org.pointlaw.internal.run.convergence.Norm;
import org.pointlaw.internal.support.io.Text;

/** Errors against samples or cells, on logarithmic axes, with the theory's slopes. */
public final class RatePanels {
  private RatePanels() {}

  /** A panel for each component and statistic. */
  public static Figure figure(String title, Convergence study) {
    List<Panel> panels = new ArrayList<>();
    for (Curve curve : study.curves()) {
      String heading = curve.statistic().label() + " of " + curve.component();
      panels.add(panel(heading, study.over(), study.norm(), Map.of("measured", curve)));
    }
    return new Figure(title, 2, panels);
  }

  /** Curves by their labels, each with its theory. */
  public static Panel panel(String title, Over over, Norm norm, Map<String, Curve> curves) {
    List<Series> series = new ArrayList<>();
    int colour = 0;
    for (Map.Entry<String, Curve> entry : curves.entrySet()) {
      Curve curve = entry.getValue();
      double[] sizes = Arrays.stream(curve.sizes()).asDoubleStream().toArray();
      double fitted = curve.fitted().value();
      String rate = Double.isNaN(fitted) ? "" : String.format(Locale.ROOT, ", rate %.2f", fitted);
      series.add(
          Series.curve(
              entry.getKey() + rate, colour, Style.LINE_AND_MARKERS, sizes, curve.errors()));
      series.add(theory(curve, sizes, curves.size() == 1 ? Series.BLACK : colour));
      colour++;
    }
    return new LinePanel(
        title,
        Axis.log(Text.keyword(over)),
        Axis.log(norm.label().toLowerCase(Locale.ROOT)),
        series);
  }

  /** Theory gives a slope but no height, so the line starts at the first error. */
  private static Series theory(Curve curve, double[] sizes, int colour) {
    double rate = curve.theory().rate();
    double[] line =
        Arrays.stream(sizes).map(n -> curve.errors()[0] * Math.pow(n / sizes[0], -rate)).toArray();
    String label =
        (curve.theory().isBound() ? "theory, at least " : "theory, ") + Text.number(rate, 2);
    return Series.curve(label, colour, Style.DASHED, sizes, line);
  }
}
