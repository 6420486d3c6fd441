package org.pointlaw.internal.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.pointlaw.internal.io.Decimals;

/**
 * Finite values at two or more increasing positions.
 *
 * @param values by position and curve
 * @param layout how the file was understood, for the user
 * @param leftOut the columns or rows that were taken for summaries or remarks
 */
public record Curves(double[] positions, double[][] values, String layout, List<String> leftOut) {
  /** The limit on the numbers in a file. */
  static final long MAX_VALUES = 2_000_000_000;

  /** Reading may hold two copies, and the collector needs room too. */
  private static final double SHARE_OF_HEAP = 1.0 / 3;

  public int count() {
    return values[0].length;
  }

  Curves leavingOut(List<String> series) {
    return new Curves(positions, values, layout, series);
  }

  /**
   * Sorts the points.
   *
   * @param place says where in the file a position is
   */
  static Curves sorted(double[] x, double[][] values, String layout, IntFunction<String> place)
      throws IOException {
    if (x.length < 2) {
      throw new IOException("it needs at least 2 points, and has " + x.length);
    }
    Integer[] order = new Integer[x.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> x[i]));
    double[] positions = new double[x.length];
    double[][] rows = new double[x.length][];
    for (int i = 0; i < order.length; i++) {
      positions[i] = x[order[i]];
      rows[i] = values[order[i]];
      if (i > 0 && positions[i] == positions[i - 1]) {
        throw new IOException(
            "the position %s is given twice, in %s and in %s"
                .formatted(
                    Decimals.exact(positions[i]),
                    place.apply(order[i - 1]),
                    place.apply(order[i])));
      }
    }
    if (!Double.isFinite(positions[x.length - 1] - positions[0])) {
      throw new IOException("its positions are too far apart to compute with");
    }
    return new Curves(positions, rows, layout, List.of());
  }

  /** Refuses, before they are allocated, so many numbers in so many arrays. */
  static void requireRoom(double numbers, double arrays) throws IOException {
    if (numbers > MAX_VALUES) {
      throw new IOException("it has more than the limit of " + MAX_VALUES + " numbers");
    }
    if (Double.BYTES * numbers + 48 * arrays > SHARE_OF_HEAP * Runtime.getRuntime().maxMemory()) {
      throw new IOException(
          ("its %s or more numbers don't fit in memory; raise the heap with"
                  + " POINTLAW_JAVA_OPTS=-Xmx..., to 25 bytes for each number")
              .formatted((long) numbers));
    }
  }
}
