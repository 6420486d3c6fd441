package org.pointlaw.internal.figure;

import java.util.List;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.figure.PanelPainter.Size;

/**
 * Where a figure's columns stand, when every label has the room that it measures. Frames lie on
 * whole points, since JFreeChart would round their axes to those, and shift them against a map.
 *
 * @param lefts the left edge of each column's frames
 */
record Columns(Size frame, List<PanelPainter> panels, double[] lefts, double width) {
  static final double MARGIN = 4;

  private static final double GAP = 10;
  private static final double USUAL_FRAME = 180;

  /** For three columns or more, whose lettering would be too small once they fitted a page. */
  private static final double NARROW_FRAME = 136;

  private static final double NARROWEST_FRAME = 60;

  static Columns of(Figure figure) {
    Columns columns = of(figure, figure.columns() > 2 ? NARROW_FRAME : USUAL_FRAME);
    Double wanted = figure.width();
    if (wanted == null) {
      return columns;
    }
    // Another size has other ticks, which need other room. Each later round only shrinks.
    do {
      double frame =
          Math.floor(columns.frame.width() + (wanted - columns.width) / figure.columns());
      if (!(frame >= NARROWEST_FRAME)) {
        throw tooNarrow(figure);
      }
      columns = of(figure, frame);
    } while (columns.width > wanted);
    return new Columns(columns.frame, columns.panels, columns.lefts, wanted);
  }

  private static InvalidInputException tooNarrow(Figure figure) {
    double least = of(figure, NARROWEST_FRAME).width + GAP;
    return new InvalidInputException(
        "--width: this figure needs about %s mm; give more, or draw fewer panels side by side"
            .formatted((int) Math.ceil(least * 25.4 / 72)));
  }

  private static Columns of(Figure figure, double frameWidth) {
    Size frame = Size.ofWidth(frameWidth);
    List<PanelPainter> panels =
        figure.panels().stream().map(panel -> PanelPainter.of(panel, frame)).toList();
    double[] lefts = new double[figure.columns()];
    double edge = MARGIN;
    for (int column = 0; column < lefts.length; column++) {
      double left = 0;
      double right = 0;
      for (int i = column; i < panels.size(); i += lefts.length) {
        left = Math.max(left, panels.get(i).left());
        right = Math.max(right, panels.get(i).right());
      }
      lefts[column] = Math.ceil(edge + left);
      edge = lefts[column] + frameWidth + right + GAP;
    }
    return new Columns(frame, panels, lefts, Math.ceil(edge - GAP + MARGIN));
  }
}
