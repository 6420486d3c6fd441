package org.pointlaw.internal.result.statistics;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.expression.Interval;

/**
 * Equal bins along one axis of a joint density.
 *
 * @param edges bin k holds the values above edge k, up to and with edge k + 1
 */
public record Bins(double[] edges) {
  /** Bins that fill a range, ends included, and take values within the rounding as equal. */
  public static Bins of(Interval range, int count, double rounding) {
    double[] edges = range.points(count + 1);
    Arrays.setAll(edges, k -> edges[k] + (k == 0 ? -rounding : rounding));
    return new Bins(edges);
  }

  /** The number of boxes in a grid with these axes. */
  public static int boxes(List<Bins> axes) {
    return axes.stream().mapToInt(Bins::count).reduce(1, Math::multiplyExact);
  }

  /**
   * The box of a point, with the last axis varying fastest; -1 if it is in none.
   *
   * @param values by axis, the coordinates of several points
   */
  public static int box(Bins[] axes, double[][] values, int point) {
    int box = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      int bin = axes[axis].indexOf(values[axis][point]);
      if (bin < 0) {
        return -1;
      }
      box = box * axes[axis].count() + bin;
    }
    return box;
  }

  public int count() {
    return edges.length - 1;
  }

  /** The bin of a value; -1 if it is in none. */
  public int indexOf(double value) {
    int count = count();
    if (!(value > edges[0] && value <= edges[count])) {
      return -1;
    }
    int bin = Math.min(count - 1, (int) ((value - edges[0]) / (edges[count] - edges[0]) * count));
    return value <= edges[bin] ? bin - 1 : value > edges[bin + 1] ? bin + 1 : bin;
  }

  /** The value at a fraction of the way through a bin. */
  public double at(int bin, double fraction) {
    return edges[bin] + fraction * (edges[bin + 1] - edges[bin]);
  }

  /** Some consecutive bins. */
  public Bins part(int first, int count) {
    return new Bins(Arrays.copyOfRange(edges, first, first + count + 1));
  }
}
