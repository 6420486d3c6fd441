package org.pointlaw.internal.problem.data;

import static org.pointlaw.internal.problem.data.Request.Layout.COLUMNS;
import static org.pointlaw.internal.problem.data.Request.Layout.ROWS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.data.Request.Function;

/** Finds which series of a sheet are a function's argument and values, or says why it can't. */
final class SheetFunction {
  private final Request request;
  private final Function function;
  private final Block block;
  private final Indexes indexes;
  private final boolean isNamed;
  private final List<String> warnings;

  SheetFunction(Blocks blocks, Request request, Function function) throws IOException {
    this.request = request;
    this.function = function;
    Block down = blocks.in(COLUMNS);
    boolean across =
        blocks.isAnchored()
            ? blocks.anchorLeads(ROWS) && !blocks.anchorLeads(COLUMNS)
            : down.points() <= 2 && down.names().size() < 2 && isWide(blocks.in(ROWS), down);
    block = across && request.at().isEmpty() ? blocks.in(ROWS) : down;
    indexes = new Indexes(block, request);
    isNamed = blocks.isAnchored() || request.x() != null;
    warnings = new ArrayList<>(block.warnings());
  }

  private static boolean isWide(Block across, Block down) {
    return across.points() > 2 || (across.names().size() == 2 && !down.hasLabels());
  }

  Curves find() throws IOException {
    block.requireNoOverhang();
    Series x = isNamed ? block.find(request.xName()) : unnamedArgument();
    Series values = values(block, indexes, x, request, warnings);
    if (!isNamed
        && (block.named(function.name()).equals(List.of(x))
            || (!x.isMonotone() && values.isMonotone() && !Names.isArgument(x.name())))) {
      throw new IOException(
          "no %s is named %s, and either %s or %s could be it; say which with x = its name or number"
              .formatted(block.noun(), function.argument(), x, values));
    }
    List<String> dates = isDated(x) ? dates(x) : compactDates(x);
    boolean dated = !dates.isEmpty();
    double[] positions =
        dated
            ? function.clock().times(dates, x.toString(), x::place)
            : function.clock().undated(x.numbers(), x.toString());
    List<Series> others = indexes.all().stream().filter(one -> !one.equals(values)).toList();
    String advice = x.rises() ? "" : Choice.adviceFor(x, others);
    String layout = values + " against " + x + (dated ? ", " + function.clock().describe() : "");
    return Curves.sorted(positions, block.drain(List.of(values)), layout, x::place, advice)
        .warning(warnings);
  }

  private Series unnamedArgument() throws IOException {
    List<Series> all = indexes.all().stream().filter(s -> s.hasNumbers() || isDated(s)).toList();
    if (all.isEmpty()) {
      throw new IOException("it has no " + block.noun() + " of numbers");
    }
    Series first = all.get(0);
    boolean evident = indexes.isEvident(first);
    Optional<Series> dates = all.stream().filter(SheetFunction::isDated).findFirst();
    if (dates.isPresent() && (evident || all.size() == 2 || function.clock().isOwnStart())) {
      return dates.get();
    }
    if (isDated(first) || !(evident || indexes.isSuspect(first))) {
      return first;
    }
    Series next = nextAfterIndex(all);
    if (next != null && Names.isArgument(next.name())) {
      return next;
    }
    if (next != null && next.isMonotone() && !next.hasRepeats()) {
      boolean isBetter = first.isWhole() ? evident : !first.isMonotone();
      if (!isBetter || !indexes.isStated()) {
        warnings.add(isBetter ? next.takenRatherThan(first) : first.takenRatherThan(next));
      }
      return isBetter ? next : first;
    }
    if (first.counts() || (evident && first.isLikeAnIndex())) {
      String remedy = "if it is the argument, say x = " + first.key();
      warnings.add(indexes.doubt(first, function.argument(), remedy));
    }
    return first;
  }

  /** The series that could be the argument if the first is an index, and still leave the values. */
  private @Nullable Series nextAfterIndex(List<Series> all) throws IOException {
    List<Series> rest = new ArrayList<>(all.subList(1, all.size()));
    rest.removeIf(indexes::isEvident);
    if (rest.size() < 2) {
      return null;
    }
    rest.removeAll(
        request.values() != null
            ? List.of(block.find(request.values()))
            : block.named(function.name()));
    return rest.stream()
        .filter(series -> Names.isArgument(series.name()))
        .findFirst()
        .orElse(rest.isEmpty() ? null : rest.get(0));
  }

  /** The series that is named so, or the only one that could be meant. */
  static Series values(
      Block block, Indexes indexes, @Nullable Series x, Request request, List<String> warnings)
      throws IOException {
    if (request.values() != null) {
      return block.find(request.values());
    }
    if (block.named(request.valuesName()).stream().anyMatch(series -> !series.equals(x))) {
      return block.find(request.valuesName());
    }
    List<Series> others = indexes.dataBeside(x, warnings);
    if (others.size() > 1) {
      others = others.stream().filter(Series::hasNumbers).toList();
    }
    if (others.size() != 1) {
      boolean indexed = x != null && indexes.isSuspect(x);
      throw new IOException(
          "it has %s %ss of values; say which with values = its name or number%s. Its names are %s"
              .formatted(
                  others.size(),
                  block.noun(),
                  indexed
                      ? ", or say "
                          + block.layout().keyOfFirstSeries()
                          + " = true if "
                          + x
                          + " only counts"
                      : "",
                  Names.listed(block.names())));
    }
    return others.get(0);
  }

  private static boolean isDated(Series series) {
    return series.block().points() > 0 && Dates.isDateOrDuration(series.text(0));
  }

  /** Empty unless the problem expects dates, since they could be plain numbers. */
  private List<String> compactDates(Series x) throws IOException {
    List<String> dates = Dates.fromCompact(x.numbers());
    if (dates.isEmpty() || function.clock().hasStart()) {
      return dates;
    }
    warnings.add(
        "%s is taken for plain numbers; if they are dates, give start = \"%s\" and the unit of time, as in [units] t = \"h\""
            .formatted(x, dates.get(0)));
    return List.of();
  }

  /** The date and the time of day may have a column each. */
  private List<String> dates(Series x) {
    Series days = x;
    Series hours = x;
    for (Series other : indexes.all()) {
      if (isDated(other) && Dates.isDuration(x.text(0)) && Dates.isDay(other.text(0))) {
        days = other;
      } else if (isDated(other) && Dates.isDay(x.text(0)) && Dates.isDuration(other.text(0))) {
        boolean daysRepeat = new Groups(x).count() < block.points();
        hours = daysRepeat || Names.isTime(other.name()) ? other : hours;
      }
    }
    List<String> texts = new ArrayList<>();
    for (int point = 0; point < block.points(); point++) {
      String day = days.show(days.cell(point));
      texts.add(days.equals(hours) ? day : day + " " + hours.show(hours.cell(point)));
    }
    return texts;
  }
}
