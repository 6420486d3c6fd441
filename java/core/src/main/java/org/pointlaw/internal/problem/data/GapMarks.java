package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.pointlaw.internal.support.io.Decimals;

/** Watches the values of a file for a number that stands for a gap, though nothing declares it. */
final class GapMarks {
  /** The sizes of the usual ones. The last is NetCDF's default fill. */
  private static final double[] USUAL = {
    99.9,
    99.99,
    999,
    999.9,
    999.99,
    999.25,
    9999,
    9999.9,
    9999.99,
    99999,
    99999.9,
    999999,
    9999999,
    32767,
    32768,
    65535,
    2147483647,
    1e20,
    1e30,
    1e33,
    1e34,
    1e35,
    1e36,
    1e37,
    1e38,
    3.4028235e38,
    9.96921e36
  };

  /** A default fill that may be a true value; NaN if there is none. */
  private final double fill;

  private boolean hasFill;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  GapMarks(OptionalDouble doubtfulFill) {
    fill = doubtfulFill.orElse(Double.NaN);
  }

  /** Warns of such a number among curves that are as they were stored. */
  static Curves checked(Curves curves) throws IOException {
    GapMarks marks = new GapMarks(OptionalDouble.empty());
    for (double[] point : curves.values()) {
      for (double value : point) {
        marks.see(value);
      }
    }
    return curves.warning(marks.warnings("it"));
  }

  void see(double value) {
    if (value == fill) {
      hasFill = true;
    } else {
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
  }

  /**
   * Only the least or the greatest value is suspect: one amid the others is there by chance.
   *
   * @throws IOException if the default fill lies far from every other value
   */
  List<String> warnings(String owner) throws IOException {
    if (hasFill) {
      String finding =
          "%s holds %s, the default fill value of its type,".formatted(owner, Decimals.exact(fill));
      String remedy = "; if it is a true value, give the variable a valid_range or a _FillValue";
      double distance = Math.max(least - fill, fill - greatest);
      if (greatest > least && distance > (greatest - least) / 4) {
        throw new IOException(finding + " far from its other values, so it has a gap" + remedy);
      }
      return List.of(finding + " which is taken as data, but may be a gap" + remedy);
    }
    return Arrays.stream(new double[] {least, greatest})
        .distinct()
        .filter(value -> value == -99 || isUsual(value))
        .mapToObj(
            value ->
                "%s holds %s, which is taken as data, but often marks a missing value; if it does here, fill the gap or leave it out"
                    .formatted(owner, Decimals.rounded(value, 7)))
        .toList();
  }

  /** Positive ones below 999 are too often true values. */
  private static boolean isUsual(double value) {
    return (value < 0 || value >= 999)
        && Arrays.stream(USUAL).anyMatch(size -> (float) size == (float) Math.abs(value));
  }
}
