package org.pointlaw.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.ui.RectangleEdge;
import org.pointlaw.internal.problem.Interval;

/** Draws a map and its colour bar, pixel by pixel, so that no seams show between cells. */
final class MapPainter implements PanelPainter {
  private static final double BAR_GAP = 7;
  private static final double BAR_WIDTH = 7;

  /** Anything thinner, such as an atom among very many levels, would vanish in print. */
  private static final double THINNEST_PEAK = 0.6;

  private final MapPanel map;
  private final Interval across;
  private final Interval up;
  private final ChartAxis x;
  private final ChartAxis y;
  private final ChartAxis bar;

  MapPainter(MapPanel map) {
    if (map.x().logarithmic() || map.y().logarithmic()) {
      throw new IllegalArgumentException("a map's axes are linear");
    }
    this.map = map;
    across = map.x().extent(MapPanel.cover(map.columns()), 0);
    up = map.y().extent(MapPanel.cover(map.rows()), 0);
    x = new ChartAxis(map.x(), across, /* horizontal= */ true);
    y = new ChartAxis(map.y(), up, /* horizontal= */ false);
    bar =
        new ChartAxis(
            Axis.linear(map.scale().label()), map.scale().range(), /* horizontal= */ false);
    bar.setLabelAngle(Math.PI); // Reads upwards, as the label on the left does.
  }

  @Override
  public double left() {
    return y.depth();
  }

  @Override
  public double right() {
    return Math.max(BAR_GAP + BAR_WIDTH + bar.depth(), x.widestTick() / 2);
  }

  @Override
  public List<Pen> legend() {
    return List.of();
  }

  @Override
  public void paint(Graphics2D g, Rectangle2D frame) {
    double pixelsPerPoint = g.getTransform().getScaleX();
    fill(g, frame, raster(pixelsPerPoint));
    PanelPainter.bareFrame(x, y).draw(g, (Rectangle2D) frame.clone(), null, null, null);
    double point = map.scale().capped() ? BAR_WIDTH : 0;
    paintBar(
        g,
        new Rectangle2D.Double(
            frame.getMaxX() + BAR_GAP, frame.getY() + point, BAR_WIDTH, HEIGHT - point));
  }

  private void paintBar(Graphics2D g, Rectangle2D area) {
    ColourScale scale = map.scale();
    BufferedImage gradient = new BufferedImage(1, 256, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < 256; row++) {
      gradient.setRGB(0, row, scale.palette().rgb(1 - row / 255.0));
    }
    fill(g, area, gradient);
    if (scale.capped()) {
      Path2D point = new Path2D.Double();
      point.moveTo(area.getMinX(), area.getY());
      point.lineTo(area.getCenterX(), area.getY() - BAR_WIDTH);
      point.lineTo(area.getMaxX(), area.getY());
      g.setPaint(new Color(scale.palette().rgb(1)));
      g.fill(point);
    }
    bar.draw(g, area.getMaxX(), area, area, RectangleEdge.RIGHT, null);
    g.setPaint(Color.BLACK);
    g.setStroke(new BasicStroke(0.5f));
    g.draw(area);
  }

  private BufferedImage raster(double pixelsPerPoint) {
    int width = (int) Math.round(WIDTH * pixelsPerPoint);
    int height = (int) Math.round(HEIGHT * pixelsPerPoint);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Span[] rows = new Span[height];
    Arrays.setAll(rows, j -> Span.of(map.rows(), up, (j + 0.5) / height, THINNEST_PEAK / HEIGHT));
    for (int i = 0; i < width; i++) {
      Span columns = Span.of(map.columns(), across, (i + 0.5) / width, 1.0 / width);
      for (int j = 0; j < height; j++) {
        image.setRGB(i, height - 1 - j, map.scale().rgb(value(columns, rows[j])));
      }
    }
    return image;
  }

  /** The value under a pixel's centre, unless one beyond the scale is near. */
  private double value(Span columns, Span rows) {
    if (columns.centre() < 0 || rows.centre() < 0) {
      return Double.NaN;
    }
    if (map.scale().capped()) {
      for (int i = columns.first(); i <= columns.last(); i++) {
        for (int j = rows.first(); j <= rows.last(); j++) {
          if (map.values()[i][j] > map.scale().range().high()) {
            return map.values()[i][j];
          }
        }
      }
    }
    return map.values()[columns.centre()][rows.centre()];
  }

  /** The cell under a pixel, or -1, and those whose centres are near it. */
  private record Span(int centre, int first, int last) {
    static Span of(double[] centres, Interval shown, double fraction, double breadth) {
      Interval cover = MapPanel.cover(centres);
      double cells = centres.length / cover.width();
      double place = (shown.low() - cover.low() + fraction * shown.width()) * cells;
      double reach = breadth * shown.width() * cells / 2;
      return new Span(
          place >= 0 && place < centres.length ? (int) place : -1,
          (int) Math.max(0, Math.ceil(place - 0.5 - reach)),
          (int) Math.min(centres.length - 1, Math.floor(place - 0.5 + reach)));
    }
  }

  private static void fill(Graphics2D g, Rectangle2D area, BufferedImage image) {
    AffineTransform onto = AffineTransform.getTranslateInstance(area.getX(), area.getY());
    onto.scale(area.getWidth() / image.getWidth(), area.getHeight() / image.getHeight());
    g.drawImage(image, onto, null);
  }
}
