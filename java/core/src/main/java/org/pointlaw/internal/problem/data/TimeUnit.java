package org.pointlaw.internal.problem.data;

import java.util.Locale;
import java.util.Optional;

/**
 * A unit of time, as a problem or a NetCDF attribute states it: {@code h}, or {@code hours since
 * 2024-05-01}.
 *
 * @param seconds NaN unless it is a known unit of fixed length
 * @param since the date that it counts from, or empty
 */
record TimeUnit(String name, double seconds, String since) {
  static TimeUnit of(String text) {
    String[] parts = text.strip().split("(?i)\\s++since\\s++", 2);
    return new TimeUnit(parts[0], seconds(parts[0]), parts.length > 1 ? parts[1] : "");
  }

  private static double seconds(String name) {
    return switch (name.toLowerCase(Locale.ROOT).replaceFirst("(?<=..)s$", "")) {
      case "ns", "nanosecond" -> 1e-9;
      case "us", "\u00b5s", "microsecond" -> 1e-6;
      case "ms", "millisecond" -> 1e-3;
      case "s", "sec", "second" -> 1;
      case "min", "minute" -> 60;
      case "h", "hr", "hour" -> 3600;
      case "d", "day" -> CalendarKind.DAY;
      case "wk", "week" -> 7 * CalendarKind.DAY;
      case "a", "y", "yr", "year" -> 365.25 * CalendarKind.DAY;
      default -> Double.NaN;
    };
  }

  boolean isKnown() {
    return seconds > 0;
  }

  /** Files mean different things by years since a date, so only shorter units count. */
  Optional<Dates.Stamp> origin() {
    return seconds <= 7 * CalendarKind.DAY ? Dates.iso(since) : Optional.empty();
  }
}
