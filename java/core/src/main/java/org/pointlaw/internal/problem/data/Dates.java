package org.pointlaw.internal.problem.data;

import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and durations as people and programs write them. */
public final class Dates {
  private static final int LONGEST = 60;

  /** A year of two digits below this is in the 2000s, as POSIX has it. */
  private static final int PIVOT_YEAR = 69;

  private static final String CLOCK =
      "(?<hour>\\d{1,6})(?::(?<minute>[0-5]?\\d)(?::(?<second>[0-5]?\\d(?:[.,]\\d++)?+))?+)?+"
          + " ?(?<half>[ap]m)?+";
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+,? )?+"
              + "(?<a>\\d{1,4}+|[a-z]{3,9}+)(?<mark>[-/. ]) ?(?<b>\\d{1,2}+|[a-z]{3,9}+)"
              + "(?:(?:\\k<mark>|[,.]? )(?<c>\\d{1,4}+))?+(?:(?:T|,? ++)"
              + CLOCK
              + " *+(?<zone>Z|(?:UTC|GMT)?+(?:(?<sign>[-+])(?<zh>\\d{1,2}):?+(?<zm>\\d\\d)?+)?+))?+");
  private static final Pattern DURATION =
      Pattern.compile("(?i)(?:(?<days>-?\\d{1,9}) days?,? \\+?|(?=\\d++:))" + CLOCK);

  private static final Pattern ZONED_DAY =
      Pattern.compile("^(\\d{4}-\\d\\d-\\d\\d) ?(Z|UTC|[-+]\\d\\d:\\d\\d)$");
  private static final Pattern COMPACT =
      Pattern.compile("((?:1[89]|2[01])\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)");

  /** How the parts of a date follow each other. */
  public enum Order {
    YEAR_FIRST,
    DAY_FIRST,
    MONTH_FIRST
  }

  /**
   * A date in no particular calendar.
   *
   * @param offset the seconds by which its zone is ahead of UTC, if it states one
   */
  record Stamp(int year, int month, int day, double seconds, @Nullable Integer offset) {
    boolean exists() {
      return day <= YearMonth.of(year, month).lengthOfMonth();
    }

    /** Whether it states a zone other than UTC. */
    boolean isOffset() {
      return offset != null && offset != 0;
    }

    double secondsInUtc() {
      return seconds - (offset == null ? 0 : offset);
    }
  }

  private Dates() {}

  static boolean isDateOrDuration(String text) {
    return isDuration(text) || !orders(text).isEmpty();
  }

  static boolean isDuration(String text) {
    return text.length() <= LONGEST && DURATION.matcher(text).matches();
  }

  /** Whether a text is a date without a time of day. */
  static boolean isDay(String text) {
    return !orders(text).isEmpty() && !text.contains(":");
  }

  /** The seconds in a duration such as {@code 1:30} or {@code 2 days 00:15:00}, or NaN. */
  static double duration(String text) {
    Matcher matcher = DURATION.matcher(text);
    return text.length() <= LONGEST && matcher.matches()
        ? CalendarKind.DAY * number(matcher, "days") + clock(matcher)
        : Double.NaN;
  }

  /** The orders in which a text is a date. */
  static List<Order> orders(String text) {
    Matcher date = DATE.matcher(text);
    if (text.length() > LONGEST || !date.matches()) {
      return List.of();
    }
    String first = date.group("a");
    String mark = date.group("mark");
    boolean hasMonthName = !isDigits(date.group("b"));
    List<Order> orders = new ArrayList<>();
    if (!isDigits(first)) {
      orders.add(Order.MONTH_FIRST);
    } else if (first.length() == 4) {
      orders.add(Order.YEAR_FIRST);
    } else if (date.group("c") != null && date.group("c").length() % 2 == 0) {
      orders.add(Order.DAY_FIRST);
      if (!hasMonthName && !mark.equals(".")) {
        orders.add(Order.MONTH_FIRST);
      }
      if (!hasMonthName && mark.equals("-") && date.group("c").length() == 2) {
        orders.add(Order.YEAR_FIRST);
      }
    }
    orders.removeIf(order -> !stamp(date, order, true).map(Stamp::exists).orElse(false));
    return orders;
  }

  /** The date that a text is in an order, if the calendar has it. */
  static Optional<Stamp> parse(String text, Order order) {
    Matcher date = DATE.matcher(text);
    return text.length() <= LONGEST && date.matches()
        ? stamp(date, order, true).filter(Stamp::exists)
        : Optional.empty();
  }

  /** A date as ISO 8601 and the CF conventions write it, in any calendar. */
  static Optional<Stamp> iso(String text) {
    Matcher date = DATE.matcher(ZONED_DAY.matcher(text.strip()).replaceFirst("$1 00:00$2"));
    return text.length() <= LONGEST && date.matches() && date.group("mark").equals("-")
        ? stamp(date, Order.YEAR_FIRST, false)
        : Optional.empty();
  }

  /** Whether a text is a date with a year of four digits first, as a problem file must have it. */
  public static boolean isIso(String text) {
    return text.matches("\\d{4}-.*") && iso(text).isPresent();
  }

  /** Numbers such as 20240501 or 202405010630 as dates; empty unless all are. */
  static List<String> fromCompact(double[] numbers) {
    List<String> dates = new ArrayList<>();
    for (double number : numbers) {
      String digits = Long.toString((long) number);
      int length = digits.length();
      if (number != Math.rint(number) || length < 8 || length > 14 || length % 2 == 1) {
        return List.of();
      }
      String date =
          COMPACT.matcher(digits + "0".repeat(14 - length)).replaceFirst("$1-$2-$3 $4:$5:$6");
      if (parse(date, Order.YEAR_FIRST).isEmpty()) {
        return List.of();
      }
      dates.add(date);
    }
    return dates;
  }

  /** Whether two texts are such dates, and the same one. */
  static boolean areSame(String one, String other) {
    return isIso(one)
        && isIso(other)
        && Math.abs(
                CalendarKind.PROLEPTIC.secondsBetween(
                    iso(one).orElseThrow(), iso(other).orElseThrow()))
            < 1e-3;
  }

  private static Optional<Stamp> stamp(Matcher date, Order order, boolean shortYears) {
    String a = date.group("a");
    String b = date.group("b");
    String c = date.group("c");
    if (c == null && (order != Order.YEAR_FIRST || date.group("mark").equals("."))) {
      return Optional.empty();
    }
    String year = order == Order.YEAR_FIRST ? a : c;
    String day =
        order == Order.DAY_FIRST ? a : order == Order.MONTH_FIRST ? b : c == null ? "1" : c;
    int month = month(order == Order.MONTH_FIRST ? a : b);
    if (year == null || !isDigits(year) || !isDigits(day) || month < 1 || month > 12) {
      return Optional.empty();
    }
    int years = Integer.parseInt(year);
    int century = !shortYears || year.length() > 2 ? 0 : years < PIVOT_YEAR ? 2000 : 1900;
    int days = Integer.parseInt(day);
    double seconds = clock(date);
    return days < 1 || days > 31 || seconds > CalendarKind.DAY
        ? Optional.empty()
        : Optional.of(new Stamp(century + years, month, days, seconds, offset(date)));
  }

  private static int month(String text) {
    if (isDigits(text)) {
      return Integer.parseInt(text);
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static double clock(Matcher time) {
    double hour = number(time, "hour");
    String half = time.group("half");
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    return 3600 * hour + 60 * number(time, "minute") + number(time, "second");
  }

  private static @Nullable Integer offset(Matcher date) {
    if (date.group("zone") == null || date.group("zone").isEmpty()) {
      return null;
    }
    int seconds = (int) (3600 * number(date, "zh") + 60 * number(date, "zm"));
    return "-".equals(date.group("sign")) ? -seconds : seconds;
  }

  private static double number(Matcher matcher, String group) {
    String text = matcher.group(group);
    return text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
  }

  private static boolean isDigits(String text) {
    return Character.isDigit(text.charAt(0));
  }
}
