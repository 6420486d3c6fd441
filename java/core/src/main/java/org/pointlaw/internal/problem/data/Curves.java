package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pointlaw.internal.support.io.Decimals;

/**
 * Finite values at two or more increasing positions.
 *
 * @param values by position and curve
 * @param layout how the file was understood, for the user
 * @param names those of the curves, if the file names them; else none
 * @param warnings the guesses that may be wrong
 */
public record Curves(
    double[] positions,
    double[][] values,
    String layout,
    List<String> names,
    List<String> warnings) {
  /** The limit on the numbers in a file. */
  static final long MAX_VALUES = 2_000_000_000;

  /** Reading may hold two copies, and the collector needs room too. */
  private static final double SHARE_OF_HEAP = 1.0 / 3;

  public int count() {
    return values[0].length;
  }

  /** The first curve's values. */
  public double[] first() {
    return Arrays.stream(values).mapToDouble(point -> point[0]).toArray();
  }

  /** The same, with the part of the file that was read before the layout. */
  public Curves within(String part) {
    return new Curves(positions, values, part + ", " + layout, names, warnings);
  }

  Curves named(List<String> all) {
    boolean distinct = !all.contains("") && Set.copyOf(all).size() == count();
    return new Curves(positions, values, layout, distinct ? all : List.of(), warnings);
  }

  /** The same curves in another order, which must be of the same names. */
  public Curves inOrderOf(List<String> wanted) {
    Map<String, Integer> places = new HashMap<>();
    names.forEach(name -> places.put(name, places.size()));
    int[] order =
        wanted.stream().mapToInt(name -> Objects.requireNonNull(places.get(name))).toArray();
    double[][] moved =
        Arrays.stream(values)
            .map(point -> Arrays.stream(order).mapToDouble(n -> point[n]).toArray())
            .toArray(double[][]::new);
    return new Curves(positions, moved, layout, wanted, warnings);
  }

  Curves warning(List<String> more) {
    return new Curves(
        positions, values, layout, names, Stream.concat(warnings.stream(), more.stream()).toList());
  }

  /** One curve, at the positions 1, 2, 3... */
  static Curves numbered(double[] values, String layout) throws IOException {
    if (values.length < 2) {
      throw new IOException("it needs at least 2 values, and " + layout + " has " + values.length);
    }
    requireRoom(values.length, values.length);
    return new Curves(
        IntStream.rangeClosed(1, values.length).asDoubleStream().toArray(),
        Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new),
        layout,
        List.of(),
        List.of());
  }

  static Curves sorted(double[] x, double[][] values, String layout, IntFunction<String> place)
      throws IOException {
    return sorted(x, values, layout, place, "");
  }

  /**
   * Sorts the points.
   *
   * @param place says where in the file a position is
   * @param advice ends the refusal of a position that is given twice
   */
  static Curves sorted(
      double[] x, double[][] values, String layout, IntFunction<String> place, String advice)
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
            "the position %s is given twice, in %s and in %s%s"
                .formatted(
                    Decimals.exact(positions[i]),
                    place.apply(order[i - 1]),
                    place.apply(order[i]),
                    advice));
      }
    }
    if (!Double.isFinite(positions[x.length - 1] - positions[0])) {
      throw new IOException("its positions are too far apart to compute with");
    }
    return new Curves(positions, rows, layout, List.of(), List.of());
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
