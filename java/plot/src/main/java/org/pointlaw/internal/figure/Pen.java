package org.pointlaw.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.jfree.chart.LegendItem;
import org.jfree.chart.util.ShapeUtils;
import org.pointlaw.internal.figure.Series.Style;

/** How a series looks, in the panel and in the legend. */
record Pen(String label, int colour, Style style) {
  /** The palette of Okabe and Ito, which colour-blind readers can tell apart, without yellow. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x555555
  };

  static Pen of(Series series) {
    return new Pen(series.label(), series.colour(), series.style());
  }

  Color paint() {
    int rgb = colour == Series.BLACK ? 0 : COLOURS[colour % COLOURS.length];
    int alpha = style == Style.LIGHT_BAND ? 45 : style == Style.DARK_BAND ? 85 : 255;
    return new Color(alpha << 24 | rgb, true);
  }

  BasicStroke stroke() {
    float[] dashes =
        switch (style) {
          case DASHED -> new float[] {4, 2.5f};
          case DASH_DOTTED -> new float[] {5, 1.8f, 1.2f, 1.8f};
          case DOTTED -> new float[] {1.2f, 1.8f};
          default -> null;
        };
    float width = colour == Series.BLACK ? 0.8f : 1.2f;
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  boolean hasLine() {
    return !style.isBand() && style != Style.MARKERS;
  }

  Shape marker() {
    return switch (Math.floorMod(colour, 4)) {
      case 0 -> new Ellipse2D.Double(-2, -2, 4, 4);
      case 1 -> new Rectangle2D.Double(-1.8, -1.8, 3.6, 3.6);
      case 2 -> ShapeUtils.createUpTriangle(2.2f);
      default -> ShapeUtils.createDiamond(2.5f);
    };
  }

  LegendItem legendItem(double room) {
    Shape shape = style.isBand() ? new Rectangle2D.Double(-9, -3.5, 18, 7) : marker();
    String shown = Typeface.TICK.fit(label, room - 36);
    LegendItem item =
        new LegendItem(
            shown,
            null,
            null,
            null,
            /* shapeVisible= */ style.isBand() || style.hasMarkers(),
            shape,
            /* shapeFilled= */ true,
            paint(),
            /* shapeOutlineVisible= */ false,
            paint(),
            stroke(),
            /* lineVisible= */ hasLine(),
            new Line2D.Double(-9, 0, 9, 0),
            stroke(),
            paint());
    item.setLabelFont(Typeface.TICK.font(shown));
    return item;
  }
}
