package org.pointlaw.internal.figure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pointlaw.internal.expression.Interval;

/**
 * Curves and shaded bands. Those with a label enter the legend.
 *
 * @param notesCuts whether the title says so when a curve leaves the vertical axis
 */
public record LinePanel(String title, Axis x, Axis y, List<Series> series, boolean notesCuts)
    implements Panel {
  private static final double MARGIN = 0.05;

  public LinePanel {
    series = List.copyOf(series);
  }

  public LinePanel(String title, Axis x, Axis y, List<Series> series) {
    this(title, x, y, series, /* notesCuts= */ false);
  }

  @Override
  public LinePanel with(Axis x, Axis y) {
    return new LinePanel(title, x, y, series, notesCuts);
  }

  @Override
  public Content alongX() {
    boolean markers = series.stream().anyMatch(each -> each.style().hasMarkers());
    int points = series.stream().mapToInt(each -> each.x().length).max().orElse(0);
    // A curve through the centres of cells gets the room of its cells, as a map does.
    double halfCell = 0.5 / Math.max(1, points - 1);
    return new Content(hull(x, series.stream().map(Series::x)), markers ? MARGIN : halfCell);
  }

  @Override
  public Content alongY() {
    return new Content(
        hull(y, series.stream().flatMap(each -> Stream.of(each.y(), each.upper()))), MARGIN);
  }

  private static Interval hull(Axis axis, Stream<double[]> values) {
    var all =
        values
            .flatMapToDouble(Arrays::stream)
            .map(axis::position)
            .filter(Double::isFinite)
            .summaryStatistics();
    return new Interval(all.getMin(), all.getMax());
  }
}
