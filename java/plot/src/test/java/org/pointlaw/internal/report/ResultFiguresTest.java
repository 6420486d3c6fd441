package org.pointlaw.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.figure.Axis;
import org.pointlaw.internal.figure.AxisChoices;
import org.pointlaw.internal.figure.FigureFormat;
import org.pointlaw.internal.figure.Look;
import org.pointlaw.internal.figure.MapPanel;
import org.pointlaw.internal.figure.Panel;
import org.pointlaw.internal.report.ResultFigures.Kind;
import org.pointlaw.internal.result.Axes;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Result;

class ResultFiguresTest {
  private static final double[] X = new Interval(-9.95, 9.95).points(200);
  private static final double[] LEVELS = new Interval(-20, 20).points(201);
  private static final double[] QUANTILES = {0.05, 0.25, 0.5, 0.75, 0.95};

  /** Its spread rises from 1 to 1 + t, across a front between x = 0 and t. */
  private static final ResultFigures FRONT =
      figures((t, x) -> 1 + Math.max(0, Math.min(t, x)), (p, x) -> p);

  @Test
  void theAxesFrameWhereTheLawVariesAndLies() {
    for (Panel panel : FRONT.draw(Kind.SUMMARY, "").panels()) {
      assertThat(range(panel.x()).low()).isBetween(-1.0, -0.1);
      assertThat(range(panel.x()).high()).isBetween(3.1, 4.0);
      assertThat(range(panel.y()).low()).isBetween(-1.0, -0.1);
      assertThat(range(panel.y()).high()).isBetween(4.1, 5.0);
    }
  }

  @Test
  void aLawThatVariesNowhereOrEverywhereKeepsTheDomain() {
    for (double slope : new double[] {0, 1e-3}) {
      Panel bands =
          figures((t, x) -> 2 + slope * x, (p, x) -> p).draw(Kind.BANDS, "").panels().get(0);
      assertThat(range(bands.x())).hasToString("[-10, 10]");
    }
  }

  @Test
  void eachQuantityHasOneScaleAcrossTimesUnlessAskedOtherwise() {
    List<Panel> shared = FRONT.draw(Kind.MOMENTS, "").panels();
    assertThat(shared.get(0).y()).isEqualTo(shared.get(2).y());
    assertThat(range(shared.get(0).y())).hasToString("[0.425, 2.075]");
    assertThat(range(shared.get(1).y()).high()).isBetween(16.0 / 12, 1.4);
    Look own = new Look(AxisChoices.NONE, AxisChoices.NONE, AxisChoices.NONE, false, true, null);
    assertThat(range(FRONT.draw(Kind.MOMENTS, "", own).panels().get(0).y()))
        .hasToString("[0.475, 1.025]");

    List<Panel> maps = figures((t, x) -> 4 * t, (p, x) -> p).draw(Kind.PDF, "").panels();
    assertThat(((MapPanel) maps.get(1)).scale().range()).hasToString("[0, 0.25]");
  }

  @Test
  void limitsAndLabelsGoToTheQuantitiesInTurn() {
    AxisChoices x = new AxisChoices("x", List.of("all"), List.of());
    AxisChoices y = new AxisChoices("y", List.of("0,", "1,2"), List.of("auto", "spread"));
    List<Panel> panels =
        FRONT.draw(Kind.MOMENTS, "", new Look(x, y, AxisChoices.NONE, true, true, null)).panels();
    assertThat(range(panels.get(2).x())).hasToString("[-10, 10]");
    assertThat(panels.get(2).y().label()).isEqualTo("mean of u");
    assertThat(range(panels.get(2).y())).hasToString("[0, 2.075]");
    assertThat(panels.get(3).y()).isEqualTo(Axis.linear("spread").over(new Interval(1, 2)));
  }

  @Test
  void quantilesThatAreNaNLeaveGapsAndNoEmptyLegend() {
    ResultFigures gaps =
        figures((t, x) -> 11 + x, (p, x) -> p == 0.95 || Math.abs(x) < 1 ? Double.NaN : p);
    String svg = new String(gaps.draw(Kind.BANDS, "").encode(FigureFormat.SVG, 50), UTF_8);
    assertThat(svg).contains(">25–75%<", ">median<").doesNotContain("5–95%", "NaN");
    // Two panels, each with a band on either side of the gap, and the legend's sample.
    assertThat(
            Pattern.compile(" Z\\s*\"")
                .matcher(svg.replaceAll("(?s)<clipPath.*?</clipPath>", ""))
                .results())
        .hasSize(5);
    assertThat(gaps.draw(Kind.SUMMARY, "").encode(FigureFormat.PDF, 50)).startsWith('%', 'P');
  }

  private static Interval range(Axis axis) {
    return Objects.requireNonNull(axis.range());
  }

  /** Of a law that is uniform from 0 to a top, at times 1 and 3. */
  private static ResultFigures figures(DoubleBinaryOperator top, DoubleBinaryOperator quantile) {
    double[] times = {1, 3};
    PointLaw[][] laws = new PointLaw[times.length][X.length];
    for (int n = 0; n < times.length; n++) {
      for (int i = 0; i < X.length; i++) {
        double x = X[i];
        double b = top.applyAsDouble(times[n], x);
        laws[n][i] =
            new PointLaw(
                Arrays.stream(LEVELS).map(u -> Math.max(0, Math.min(1, u / b))).toArray(),
                Arrays.stream(LEVELS).map(u -> u >= 0 && u < b ? 1 / b : 0).toArray(),
                b / 2,
                b * b / 12,
                0,
                1.8,
                0,
                Arrays.stream(QUANTILES).map(p -> b * quantile.applyAsDouble(p, x)).toArray(),
                new double[0]);
      }
    }
    Result result =
        new Result(
            new Axes(times, X, QUANTILES, new double[0]),
            List.of(new ComponentLaw("u", LEVELS, laws, false)),
            new double[times.length],
            Map.of());
    return ResultFigures.of(new Source("result", result), List.of());
  }
}
