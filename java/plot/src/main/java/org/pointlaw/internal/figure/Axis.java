package org.pointlaw.internal.figure;

import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.Interval;

/**
 * An axis of a panel.
 *
 * @param range what is shown, or null for all the data
 */
public record Axis(String label, boolean logarithmic, @Nullable Interval range) {
  public static Axis linear(String label) {
    return new Axis(label, false, null);
  }

  /** An axis in powers of ten, which leaves out values that are not positive. */
  public static Axis log(String label) {
    return new Axis(label, true, null);
  }

  public Axis over(Interval shown) {
    return new Axis(label, logarithmic, shown);
  }

  /** Where a value lies along the axis; NaN if nowhere. */
  double position(double value) {
    double position = logarithmic ? Math.log10(value) : value;
    return Double.isFinite(position) ? position : Double.NaN;
  }

  /** The positions shown, given those of the data, and the share of their width to leave free. */
  Interval extent(Interval data, double margin) {
    Interval extent =
        range == null ? data : new Interval(position(range.low()), position(range.high()));
    if (!(extent.width() >= 0)) {
      return new Interval(0, 1);
    }
    if (!(extent.width() > 1e-13 * extent.magnitude())) {
      return extent.padded(extent.magnitude() > 0 ? 0.1 * extent.magnitude() : 1);
    }
    return range == null ? extent.padded(margin * extent.width()) : extent;
  }
}
