package org.pointlaw.internal.problem.read;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Quantity;
import org.pointlaw.internal.problem.Quantity.Space;
import org.pointlaw.internal.problem.Quantity.Time;
import org.pointlaw.internal.support.io.Decimals;
import org.pointlaw.internal.support.io.Text;

/** Reads one table of {@code [quantity]}. */
record QuantityReader(Section table, ExpressionReader expressions, Domain domain) {
  Quantity read(String name) {
    if (table.has("unit") || table.has("units")) {
      throw table.fault(
          table.has("unit") ? "unit" : "units",
          "give it in [units], as %s = \"...\"".formatted(name));
    }
    table.allowing(List.of("of", "x", "space", "time", "thresholds", "range"));
    Expr of = expressions.expression(table, "of", Kind.UNKNOWN, Kind.SPACE, Kind.TIME, Kind.RANDOM);
    Time time = time();
    Interval place = place();
    Space space = space(place, time);
    if (time == Time.FIRST && !isCondition(of)) {
      throw table.fault(
          "of", "a first time needs a condition, such as \"%s > 1\"".formatted(table.text("of")));
    }
    if (time == Time.FIRST && of.op() == Op.EQUAL) {
      throw table.fault("of", "no step lands on a value exactly; write > or < in place of ==");
    }
    return new Quantity(
        name,
        of,
        place,
        space,
        time,
        OutputReader.list(table, expressions, "thresholds"),
        meaning(place, space, time));
  }

  /** Of its levels, unless that is to be found from its values. */
  Optional<Interval> range(double lastTime) {
    if (table.has("range")) {
      return Optional.of(expressions.interval(table, "range"));
    }
    return time() == Time.FIRST
        ? Optional.of(new Interval(0, lastTime > 0 ? lastTime : 1))
        : Optional.empty();
  }

  private static boolean isCondition(Expr of) {
    return of.is(0)
        || of.is(1)
        || of.op().compares()
        || (of.op() == Op.SELECT && isCondition(of.operand(1)) && isCondition(of.operand(2)));
  }

  private @Nullable Time time() {
    return table.has("time") ? table.keyword("time", Time.class) : null;
  }

  private Interval place() {
    if (!table.has("x")) {
      return domain.extent();
    }
    Interval place =
        table.isList("x")
            ? expressions.interval(table, "x")
            : Interval.of(expressions.number(table, "x"));
    if (!domain.extent().contains(place.low()) || !domain.extent().contains(place.high())) {
      throw table.fault("x", "must lie within the domain " + domain.extent());
    }
    return place;
  }

  private Space space(Interval place, @Nullable Time time) {
    if (place.width() == 0) {
      if (table.has("space")) {
        throw table.fault("space", "needs an interval as x, such as [0, 1], and x is a point");
      }
      return Space.MEAN;
    }
    if (!table.has("space")) {
      if (time == null || time == Time.INTEGRAL) {
        throw table.missing("a point as x, or space: integral, mean, max or min");
      }
      return time == Time.MIN ? Space.MIN : Space.MAX;
    }
    Space space = table.keyword("space", Space.class);
    if (time == Time.FIRST && (space == Space.INTEGRAL || space == Space.MEAN)) {
      throw table.fault(
          "space",
          "a first time takes max, for a condition that holds anywhere, or min, for everywhere");
    }
    return space;
  }

  private String meaning(Interval place, Space space, @Nullable Time time) {
    String of = table.text("of").strip().replaceAll("\\s+", " ");
    String point = "at x = " + Decimals.exact(place.low());
    if (time == Time.FIRST) {
      String where = (space == Space.MAX ? "anywhere in " : "everywhere in ") + place;
      return "first time that %s %s".formatted(of, place.width() == 0 ? point : where);
    }
    String inSpace =
        place.width() == 0
            ? of + " " + point
            : "%s over %s of %s".formatted(Text.keyword(space), place, of);
    return time == null ? inSpace : Text.keyword(time) + " over time of " + inSpace;
  }
}
