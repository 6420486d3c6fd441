package org.pointlaw.internal.data;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;

/** What a NetCDF variable's attributes say of its stored values, by the CF conventions. */
final class Packing {
  /** The library fills what was never written with these, by the size of an integer. */
  private static final Map<Integer, Double> INTEGER_FILLS =
      Map.of(2, -32767.0, 4, -2147483647.0, 8, -0x1p63);

  private static final double REAL_FILL = 9.969209968386869e36;

  private final double[] missing;
  private final double least;
  private final double greatest;
  private final double scale;
  private final double offset;

  /** What to add to a negative value that stands for an unsigned one. */
  private final double wrap;

  /**
   * Reads the attributes.
   *
   * @param integerBytes the size of a signed integer type; 0 for any other
   * @param unsigned whether such integers stand for unsigned ones
   */
  Packing(Map<String, double[]> attributes, int integerBytes, boolean unsigned) {
    wrap = unsigned && integerBytes > 0 ? Math.scalb(1.0, 8 * integerBytes) : 0;
    double[] usual = {INTEGER_FILLS.getOrDefault(unsigned ? 0 : integerBytes, REAL_FILL)};
    // A missing_value of another type than its variable's is common, so both roundings count.
    missing =
        DoubleStream.concat(
                Arrays.stream(attributes.getOrDefault("_FillValue", usual)),
                Arrays.stream(attributes.getOrDefault("missing_value", new double[0])))
            .flatMap(value -> DoubleStream.of(value, integerBytes > 0 ? value : (float) value))
            .map(this::unwrapped)
            .distinct()
            .toArray();
    double infinity = Double.POSITIVE_INFINITY;
    least = limit(attributes, "valid_min", 0, -infinity);
    greatest = limit(attributes, "valid_max", 1, infinity);
    scale = entry(attributes, "scale_factor", 0, 1);
    offset = entry(attributes, "add_offset", 0, 0);
  }

  private double limit(Map<String, double[]> attributes, String name, int end, double none) {
    double limit = entry(attributes, name, 0, entry(attributes, "valid_range", end, none));
    return unwrapped(limit);
  }

  private static double entry(Map<String, double[]> attributes, String name, int i, double none) {
    double[] values = attributes.get(name);
    return values != null && i < values.length ? values[i] : none;
  }

  private double unwrapped(double stored) {
    return stored < 0 ? stored + wrap : stored;
  }

  /** Turns stored values into real ones, in place. A missing one becomes NaN. */
  double[] unpack(double[] values) {
    for (int i = 0; i < values.length; i++) {
      double stored = unwrapped(values[i]);
      boolean valid = stored >= least && stored <= greatest;
      for (double mark : missing) {
        valid &= stored != mark;
      }
      values[i] = valid ? stored * scale + offset : Double.NaN;
    }
    return values;
  }
}
