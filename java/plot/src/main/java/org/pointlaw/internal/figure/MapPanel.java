package org.pointlaw.internal.figure;

import org.pointlaw.internal.problem.Interval;

/**
 * A function of two variables in colour, with a colour bar.
 *
 * @param columns equally spaced, increasing positions along x
 * @param rows the same along y
 * @param values indexed by column, then row; NaN is grey
 */
public record MapPanel(
    String title,
    Axis x,
    Axis y,
    double[] columns,
    double[] rows,
    double[][] values,
    ColourScale scale)
    implements Panel {

  /** What the cells centred on these positions cover. */
  public static Interval cover(double[] centres) {
    Interval span = new Interval(centres[0], centres[centres.length - 1]);
    return span.padded(span.scale() / (2 * Math.max(1, centres.length - 1)));
  }
}
