package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import org.pointlaw.internal.problem.data.Dates.Stamp;

/** The calendars of the CF conventions. */
enum CalendarKind {
  /** Julian until 4 October 1582, and then Gregorian. */
  STANDARD("standard|gregorian|"),
  PROLEPTIC("proleptic_gregorian"),
  JULIAN("julian"),
  NO_LEAP("noleap|365_day"),
  ALL_LEAP("all_leap|366_day"),
  THIRTY_DAY_MONTHS("360_day");

  static final double DAY = 86400;

  private static final long FIRST_GREGORIAN_DAY = LocalDate.of(1582, 10, 15).toEpochDay();

  /** From the start of the Julian year 0 to that of the Gregorian 1970. */
  private static final long JULIAN_DAYS_TO_EPOCH = 719_530;

  private final String spellings;

  CalendarKind(String spellings) {
    this.spellings = spellings;
  }

  static CalendarKind named(String name) throws IOException {
    for (CalendarKind kind : values()) {
      if (name.strip().toLowerCase(Locale.ROOT).matches(kind.spellings)) {
        return kind;
      }
    }
    throw new IOException("its calendar, " + Names.quoted(name) + ", is not one of CF's");
  }

  double secondsBetween(Stamp from, Stamp to) {
    return DAY * (day(to) - day(from)) + (to.secondsInUtc() - from.secondsInUtc());
  }

  private long day(Stamp date) {
    long year = date.year();
    long gregorian = LocalDate.of(date.year(), date.month(), 1).toEpochDay() + date.day() - 1;
    return switch (this) {
      case STANDARD -> gregorian >= FIRST_GREGORIAN_DAY ? gregorian : JULIAN.day(date);
      case PROLEPTIC -> gregorian;
      case JULIAN ->
          365 * year + (year + 3) / 4 + dayOfYear(date, year % 4 == 0) - JULIAN_DAYS_TO_EPOCH;
      case NO_LEAP -> 365 * year + dayOfYear(date, false);
      case ALL_LEAP -> 366 * year + dayOfYear(date, true);
      case THIRTY_DAY_MONTHS -> 360 * year + 30L * (date.month() - 1) + date.day() - 1;
    };
  }

  /** From 0. */
  private static int dayOfYear(Stamp date, boolean leap) {
    return Month.of(date.month()).firstDayOfYear(leap) + date.day() - 2;
  }
}
