package org.pointlaw.internal.figure;

import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.support.io.Text;

/**
 * The ends that a user asks of an axis. Null leaves an end as it would be.
 *
 * @param all whether the axis shows all the data, and not just their interesting part
 */
record Limits(@Nullable Double low, @Nullable Double high, boolean all) {
  static final Limits AUTO = new Limits(null, null, false);

  /** Reads {@code LOW,HIGH}, of which either may be empty, or {@code auto} or {@code all}. */
  static Limits parse(String text) {
    if (text.equals("auto") || text.equals("all")) {
      return new Limits(null, null, text.equals("all"));
    }
    String[] ends = text.split(",", -1);
    try {
      if (ends.length == 2) {
        return new Limits(end(ends[0]), end(ends[1]), false);
      }
    } catch (NumberFormatException e) {
      // Reported below, with what is allowed.
    }
    throw new InvalidInputException("must be LOW,HIGH, auto or all, not '" + text + "'");
  }

  private static @Nullable Double end(String text) {
    return text.isBlank() ? null : Double.valueOf(text);
  }

  /** The range of an axis that would otherwise have the usual one. */
  Interval of(Axis axis, Interval usual) {
    Interval range =
        new Interval(low == null ? usual.low() : low, high == null ? usual.high() : high);
    double width = axis.position(range.high()) - axis.position(range.low());
    if (!(width >= Double.MIN_NORMAL && width < Double.MAX_VALUE / 4)) {
      throw new InvalidInputException(
          "'%s' can't run from %s to %s: the ends must be finite%s and in increasing order"
              .formatted(
                  axis.label(),
                  Text.number(range.low()),
                  Text.number(range.high()),
                  axis.logarithmic() ? ", positive" : ""));
    }
    return range;
  }
}
