package org.pointlaw.internal.figure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Interval;

/**
 * An axis of a panel.
 *
 * @param range what is shown, or null for all the data
 * @param names stand at 0, 1 and so on, in place of numbers; usually none
 */
public record Axis(
    String label, boolean logarithmic, @Nullable Interval range, List<String> names) {
  public static Axis linear(String label) {
    return new Axis(label, false, null, List.of());
  }

  /** An axis in powers of ten, which leaves out values that are not positive. */
  public static Axis log(String label) {
    return new Axis(label, true, null, List.of());
  }

  public static Axis ofNames(String label, List<String> names) {
    return new Axis(label, false, new Interval(-0.6, names.size() - 0.4), List.copyOf(names));
  }

  public Axis over(Interval shown) {
    return new Axis(label, logarithmic, shown, names);
  }

  /** Where a value lies along the axis; NaN if nowhere. */
  double position(double value) {
    double position = logarithmic ? Math.log10(value) : value;
    return Double.isFinite(position) ? position : Double.NaN;
  }

  /** The value at a position. */
  double value(double position) {
    return logarithmic ? Math.pow(10, position) : position;
  }

  /** The positions that the range, or else the content, asks for; they may have no width. */
  Interval wanted(Panel.Content content) {
    return range == null
        ? content.withMargins()
        : new Interval(position(range.low()), position(range.high()));
  }

  /** The positions shown. */
  Interval extent(Panel.Content content) {
    return widened(wanted(content));
  }

  /** Gives some width to positions that have none but rounding. */
  static Interval widened(Interval positions) {
    if (!(positions.width() >= 0)) {
      return new Interval(0, 1);
    }
    if (!(positions.width() > 1e-13 * positions.magnitude())) {
      return positions.padded(positions.magnitude() > 0 ? 0.1 * positions.magnitude() : 1);
    }
    return positions;
  }
}
