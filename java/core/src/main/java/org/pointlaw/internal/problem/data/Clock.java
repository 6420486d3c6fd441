package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.data.Dates.Order;
import org.pointlaw.internal.problem.data.Dates.Stamp;
import org.pointlaw.internal.support.io.Decimals;

/**
 * Turns a file's dates into a problem's times.
 *
 * @param unit the problem's unit of time, which may name a start too; empty if it states none
 * @param start the date of t = 0, if the table states one
 * @param order that of the parts of a date, if the table states it
 */
public record Clock(String unit, @Nullable String start, @Nullable Order order) {
  private static final String GIVE_UNIT = "the unit of time, as in [units] t = \"h\"";

  boolean isOwnStart() {
    return start != null;
  }

  boolean hasStart() {
    return !zero().isEmpty();
  }

  /** Empty if there is none. */
  private String zero() {
    return start != null ? start : TimeUnit.of(unit).since();
  }

  String describe() {
    return "in " + TimeUnit.of(unit).name() + (zero().isEmpty() ? "" : " since " + zero());
  }

  /** Passes plain numbers on, unless the table's start shows that dates were expected. */
  double[] undated(double[] numbers, String owner) throws IOException {
    if (start != null) {
      throw new IOException(
          owner
              + " holds plain numbers, not dates such as 2024-05-01; if they stand for dates, save them as such, and otherwise leave out start");
    }
    return numbers;
  }

  /**
   * The times of dates or durations in text.
   *
   * @param owner the column or variable, for a message
   */
  double[] times(List<String> texts, String owner, IntFunction<String> place) throws IOException {
    if (Dates.isDuration(texts.get(0))) {
      return durations(texts, owner, place);
    }
    Set<Order> orders = orders(texts, place);
    List<List<Stamp>> readings =
        orders.stream()
            .map(one -> texts.stream().map(text -> Dates.parse(text, one).orElseThrow()).toList())
            .distinct()
            .toList();
    if (readings.size() > 1) {
      throw new IOException(
          "the dates in %s, such as %s, can be read in more than one way; say %s"
              .formatted(owner, Names.quoted(texts.get(texts.size() - 1)), choices(orders)));
    }
    List<Stamp> dates = readings.get(0);
    Stamp zero = zero(owner, dates.get(0));
    double[] seconds = new double[dates.size()];
    for (int i = 0; i < seconds.length; i++) {
      requireComparable(dates.get(i), zero, owner);
      seconds[i] = CalendarKind.PROLEPTIC.secondsBetween(zero, dates.get(i));
    }
    return inUnit(seconds, owner);
  }

  private double[] durations(List<String> texts, String owner, IntFunction<String> place)
      throws IOException {
    if (start != null) {
      throw new IOException(owner + " holds times without dates, so leave out start");
    }
    double[] seconds = texts.stream().mapToDouble(Dates::duration).toArray();
    for (int i = 0; i < seconds.length; i++) {
      if (Double.isNaN(seconds[i])) {
        throw unlikeTheRest(place.apply(i), texts.get(i));
      }
      if (i > 0 && seconds[i] < seconds[i - 1]) {
        throw new IOException(
            place.apply(i) + " goes back in time; if it has passed midnight, give the dates too");
      }
    }
    return inUnit(seconds, owner);
  }

  /** Those in which every text is a date. */
  private Set<Order> orders(List<String> texts, IntFunction<String> place) throws IOException {
    Set<Order> orders = order == null ? EnumSet.allOf(Order.class) : EnumSet.of(order);
    for (int i = 0; i < texts.size(); i++) {
      orders.retainAll(Dates.orders(texts.get(i)));
      if (orders.isEmpty()) {
        throw order == null || i > 0
            ? unlikeTheRest(place.apply(i), texts.get(i))
            : new IOException(
                "%s is %s, which is no date with %s"
                    .formatted(place.apply(i), Names.quoted(texts.get(i)), choices(Set.of(order))));
      }
    }
    return orders;
  }

  private static IOException unlikeTheRest(String place, String text) {
    return new IOException(
        place + " is " + Names.quoted(text) + ", which is not a date or time like those before it");
  }

  private static String choices(Set<Order> orders) {
    return orders.stream()
        .map(one -> "dates = \"" + one.name().toLowerCase(Locale.ROOT).replace('_', '-') + "\"")
        .collect(Collectors.joining(" or "));
  }

  private static void requireComparable(Stamp date, Stamp zero, String owner) throws IOException {
    if (date.isOffset() && zero.offset() == null) {
      throw new IOException(
          "the dates in %s state a time zone, so end start with one too, as in +02:00 or Z"
              .formatted(owner));
    }
    if (zero.isOffset() && date.offset() == null) {
      throw new IOException("the dates in " + owner + " state no time zone, so start must not");
    }
  }

  /** The times of a NetCDF variable, which are converted only if a start is stated. */
  double[] times(double[] counts, NamedArray variable, String function, List<String> warnings)
      throws IOException {
    TimeUnit own = TimeUnit.of(variable.attribute("units"));
    TimeUnit wanted = TimeUnit.of(unit);
    String counting = variable + " counts " + Names.quoted(variable.attribute("units"));
    if (own.since().isEmpty()) {
      if (own.isKnown() && wanted.isKnown() && own.seconds() != wanted.seconds()) {
        warnings.add(
            "%s, and the problem %s; its numbers are used as they are, so call it as %s(%s)"
                .formatted(counting, Names.quoted(unit), function, scaledTime(wanted, own)));
      }
      return undated(counts, variable.toString());
    }
    if (zero().isEmpty()) {
      warnings.add(
          "%s, and its numbers are used as they are; to convert the dates, give start = %s or a later one, and %s"
              .formatted(counting, Names.inToml(own.since()), GIVE_UNIT));
      return counts;
    }
    Stamp origin =
        own.origin()
            .orElseThrow(
                () ->
                    new IOException(
                        counting + ", which can't be converted; save it in days since a date"));
    Stamp zero = zero(variable.toString(), origin);
    if (origin.isOffset()) {
      requireComparable(origin, zero, variable.toString());
    }
    double lead = CalendarKind.named(variable.attribute("calendar")).secondsBetween(zero, origin);
    double[] seconds = Arrays.stream(counts).map(n -> Math.fma(n, own.seconds(), lead)).toArray();
    return inUnit(seconds, variable.toString());
  }

  /** The problem's time in a file's unit, as an expression. */
  private static String scaledTime(TimeUnit problem, TimeUnit file) {
    double ratio = problem.seconds() / file.seconds();
    return ratio > 1 ? Decimals.rounded(ratio, 12) + "*t" : "t/" + Decimals.rounded(1 / ratio, 12);
  }

  /** Whether a NetCDF variable's times are converted. */
  boolean converts(NamedArray variable) {
    return hasStart() && !TimeUnit.of(variable.attribute("units")).since().isEmpty();
  }

  private Stamp zero(String owner, Stamp first) throws IOException {
    int minutes = (int) first.seconds() / 60;
    String example =
        String.format(
            Locale.ROOT,
            "%04d-%02d-%02d %02d:%02d",
            first.year(),
            first.month(),
            first.day(),
            minutes / 60,
            minutes % 60);
    return Dates.iso(zero())
        .orElseThrow(
            () ->
                new IOException(
                    "%s holds dates; say which is t = 0, as in start = \"%s\"%s"
                        .formatted(
                            owner,
                            example,
                            TimeUnit.of(unit).isKnown() ? "" : ", and give " + GIVE_UNIT)));
  }

  private double[] inUnit(double[] seconds, String owner) throws IOException {
    TimeUnit wanted = TimeUnit.of(unit);
    if (!wanted.isKnown()) {
      throw new IOException(
          "%s holds dates or times, so give %s: ms, s, min, h, d, week or year%s"
              .formatted(owner, GIVE_UNIT, unit.isEmpty() ? "" : ", not " + Names.quoted(unit)));
    }
    return Arrays.stream(seconds).map(value -> value / wanted.seconds()).toArray();
  }
}
