package org.pointlaw.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.pointlaw.internal.expression.Interval;

/** An axis for JFreeChart with our ticks, since its own fail in very small or large units. */
final class ChartAxis extends NumberAxis {
  private static final long serialVersionUID = 1L;
  private static final double LABEL_GAP = 8;
  private static final double LINE_HEIGHT = 15;
  private static final double CAPTION_DEPTH = 20;
  private static final double NAME_WIDTH = 60;

  private final transient List<Ticks.Tick> ticks;

  ChartAxis(Axis axis, Interval extent, PanelPainter.Size frame, boolean horizontal) {
    double length = horizontal ? frame.width() : frame.height();
    ToDoubleFunction<String> room =
        label -> (horizontal ? Typeface.TICK.width(label) + LABEL_GAP : LINE_HEIGHT) / length;
    if (axis.names().isEmpty()) {
      ticks = axis.logarithmic() ? Ticks.logarithmic(extent, room) : Ticks.linear(extent, room);
    } else {
      ticks =
          IntStream.range(0, axis.names().size())
              .filter(extent::contains)
              .mapToObj(i -> new Ticks.Tick(i, Typeface.TICK.fit(axis.names().get(i), NAME_WIDTH)))
              .toList();
    }
    setRange(extent.low(), extent.high());
    Typeface face = Typeface.LABEL.shrunk(axis.label(), length + PanelPainter.OVERHANG);
    String caption = face.fit(axis.label(), length + PanelPainter.OVERHANG);
    setLabel(caption);
    setLabelFont(face.font(caption));
    setLabelInsets(new RectangleInsets(1, 1, 1, 1));
    setTickLabelFont(
        Typeface.TICK.font(ticks.stream().map(Ticks.Tick::label).collect(Collectors.joining())));
    setTickLabelInsets(new RectangleInsets(4, 4.5, 1, 4.5));
    setTickMarkPaint(Color.BLACK);
    setTickMarkStroke(new BasicStroke(0.5f));
    setTickMarkOutsideLength(2.5f);
    setMinorTickMarksVisible(true);
    setMinorTickMarkOutsideLength(1.3f);
    setAxisLineVisible(false);
  }

  double widestTick() {
    return ticks.stream().mapToDouble(tick -> Typeface.TICK.width(tick.label())).max().orElse(0);
  }

  /** The room that a vertical axis takes beside its panel. */
  double depth() {
    return widestTick() + CAPTION_DEPTH;
  }

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge)
            ? TextAnchor.TOP_CENTER
            : RectangleEdge.LEFT.equals(edge) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
    return ticks.stream()
        .map(
            tick ->
                new NumberTick(
                    tick.label().isEmpty() ? TickType.MINOR : TickType.MAJOR,
                    tick.position(),
                    tick.label(),
                    anchor,
                    anchor,
                    0))
        .toList();
  }
}
