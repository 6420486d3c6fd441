package org.pointlaw.internal.figure;

import java.util.Arrays;
import org.pointlaw.internal.expression.Interval;

/**
 * A curve, or a band between two. A NaN leaves a gap.
 *
 * @param label for the legend; empty to stay out of it
 * @param colour which of the palette's colours, from 0; or {@link #BLACK}
 * @param upper the same as {@code y}, except for a band
 */
public record Series(
    String label, int colour, Style style, double[] x, double[] y, double[] upper) {
  /** The colour for references, such as an exact solution. */
  public static final int BLACK = -1;

  /** How a series is drawn. */
  public enum Style {
    SOLID,
    DASHED,
    DASH_DOTTED,
    DOTTED,
    MARKERS,
    LINE_AND_MARKERS,
    LIGHT_BAND,
    DARK_BAND;

    /** Dashes that differ, so that curves which coincide, or are printed in grey, stay apart. */
    public static Style line(int index) {
      return switch (index % 4) {
        case 0 -> SOLID;
        case 1 -> DASHED;
        case 2 -> DASH_DOTTED;
        default -> DOTTED;
      };
    }

    boolean hasMarkers() {
      return this == MARKERS || this == LINE_AND_MARKERS;
    }

    boolean isBand() {
      return this == LIGHT_BAND || this == DARK_BAND;
    }
  }

  public Series {
    if (y.length != x.length || upper.length != x.length) {
      throw new IllegalArgumentException("'" + label + "' has arrays of different lengths");
    }
  }

  /** Whether a point has all its coordinates. */
  boolean has(int point) {
    return !Double.isNaN(x[point] + y[point] + upper[point]);
  }

  /** A curve in the colour and dashes of its place among several. */
  public static Series line(String label, int index, double[] x, double[] y) {
    return curve(label, index, Style.line(index), x, y);
  }

  public static Series curve(String label, int colour, Style style, double[] x, double[] y) {
    return new Series(label, colour, style, x, y, y);
  }

  /** A band that reaches so far to either side of a curve, within the values that are possible. */
  public static Series around(
      String label, int colour, double[] x, double[] y, double[] reach, Interval possible) {
    double[] lower = new double[x.length];
    double[] upper = new double[x.length];
    Arrays.setAll(lower, i -> Math.max(possible.low(), y[i] - reach[i]));
    Arrays.setAll(upper, i -> Math.min(possible.high(), y[i] + reach[i]));
    return new Series(label, colour, Style.DARK_BAND, x, lower, upper);
  }
}
