package org.pointlaw.internal.figure;

import static org.pointlaw.internal.figure.PanelPainter.HEIGHT;
import static org.pointlaw.internal.figure.PanelPainter.WIDTH;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.pointlaw.InvalidInputException;

/** Lays a figure out, giving every label the room that it measures, and draws it. */
final class FigurePainter {
  private static final double MARGIN = 4;
  private static final double COLUMN_GAP = 10;
  private static final double ROW_GAP = 5;
  private static final double BELOW_FRAME = 30;
  private static final double MOST_PIXELS = 200e6;
  private static final double TITLE_LINES = 2.7;

  private final Graphics2D ruler = graphics(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
  private final List<Consumer<Graphics2D>> strokes = new ArrayList<>();
  private final double width;
  private final double height;

  FigurePainter(Figure figure) {
    List<PanelPainter> panels = figure.panels().stream().map(PanelPainter::of).toList();
    int columns = figure.columns();
    double[] frames = new double[columns];
    double edge = MARGIN;
    for (int column = 0; column < columns; column++) {
      double left = 0;
      double right = 0;
      for (int i = column; i < panels.size(); i += columns) {
        left = Math.max(left, panels.get(i).left());
        right = Math.max(right, panels.get(i).right());
      }
      frames[column] = edge + left;
      edge += left + WIDTH + right + COLUMN_GAP;
    }
    width = edge - COLUMN_GAP + MARGIN;

    List<List<Pen>> legends =
        panels.stream()
            .map(PanelPainter::legend)
            .filter(pens -> !pens.isEmpty())
            .distinct()
            .toList();
    boolean sharedLegend = legends.size() == 1;
    double room = width - 2 * MARGIN;
    double top =
        MARGIN + place(heading(figure.title(), Typeface.title(), room), width / 2, MARGIN, room);
    for (int first = 0; first < panels.size(); first += columns) {
      int count = Math.min(columns, panels.size() - first);
      double above = MARGIN;
      for (int column = 0; column < count; column++) {
        Title title = heading(figure.panels().get(first + column).title(), Typeface.label(), WIDTH);
        above = Math.max(above, place(title, frames[column] + WIDTH / 2, top, WIDTH));
      }
      top += above;
      double below = 0;
      for (int column = 0; column < count; column++) {
        PanelPainter panel = panels.get(first + column);
        Rectangle2D frame = new Rectangle2D.Double(frames[column], top, WIDTH, HEIGHT);
        strokes.add(g -> panel.paint(g, frame));
        if (!sharedLegend) {
          below =
              Math.max(
                  below,
                  place(
                      legend(panel.legend(), WIDTH + 16),
                      frame.getCenterX(),
                      frame.getMaxY() + BELOW_FRAME,
                      WIDTH + 16));
        }
      }
      top += HEIGHT + BELOW_FRAME + below + (first + columns < panels.size() ? ROW_GAP : 0);
    }
    height =
        top
            + MARGIN
            + (sharedLegend ? place(legend(legends.get(0), room), width / 2, top, room) : 0);
    ruler.dispose();
  }

  BufferedImage paint(int dpi) {
    double scale = dpi / 72.0;
    if (!(width * scale * height * scale <= MOST_PIXELS)) {
      throw new InvalidInputException(
          "the figure would pass the limit of 200 million pixels; draw fewer panels, or lower the dpi");
    }
    BufferedImage image =
        new BufferedImage(
            (int) Math.ceil(width * scale),
            (int) Math.ceil(height * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = graphics(image);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, image.getWidth(), image.getHeight());
    g.scale(scale, scale);
    strokes.forEach(stroke -> stroke.accept(g));
    g.dispose();
    return image;
  }

  /** Wraps a heading or a legend within the room, centres it, and returns its height. */
  private double place(Title block, double centre, double top, double room) {
    var size = block.arrange(ruler, new RectangleConstraint(new Range(0, room), new Range(0, 1e4)));
    Rectangle2D area =
        new Rectangle2D.Double(centre - size.width / 2, top, size.width, size.height);
    if (size.width > 0) {
      strokes.add(g -> block.draw(g, area));
    }
    return size.width > 0 ? size.height : 0;
  }

  private static Title heading(String text, Font font, double room) {
    TextTitle title = new TextTitle(Typeface.fit(text, font, TITLE_LINES * room), font);
    title.setPadding(new RectangleInsets(2, 0, 4, 0));
    return title;
  }

  private static Title legend(List<Pen> pens, double room) {
    LegendItemCollection items = new LegendItemCollection();
    pens.forEach(pen -> items.add(pen.legendItem(room)));
    LegendTitle legend = new LegendTitle(() -> items);
    legend.setItemFont(Typeface.tick());
    legend.setItemLabelPadding(new RectangleInsets(1, 2, 1, 7));
    legend.setPadding(RectangleInsets.ZERO_INSETS);
    return legend;
  }

  private static Graphics2D graphics(BufferedImage image) {
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    return g;
  }
}
