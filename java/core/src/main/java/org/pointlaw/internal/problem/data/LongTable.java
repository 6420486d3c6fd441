package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.data.Request.Members;

/** An ensemble with one value in each row, beside its position and the name of its member. */
final class LongTable {
  /** A table with more columns has a member in each. */
  private static final int MAX_COLUMNS = 64;

  private final Block block;
  private final Request request;
  private final Members target;
  private final Indexes indexes;

  LongTable(Block block, Request request, Members target) {
    this.block = block;
    this.request = request;
    this.target = target;
    indexes = new Indexes(block, request);
  }

  /** The column of positions, where none is named x: the likeliest that covers the domain often. */
  Optional<Series> positions() {
    if (!isPossible()) {
      return Optional.empty();
    }
    Comparator<Series> likelihood =
        Comparator.comparing((Series series) -> Names.isPlace(series.name()))
            .thenComparing(series -> !series.isWhole())
            .thenComparing(series -> target.domain().fit(series.distinctNumbers()));
    List<Series> all = indexes.all();
    List<Series> possible =
        all.stream()
            .filter(
                series -> Names.isPlace(series.name()) || !series.equals(all.get(all.size() - 1)))
            .filter(series -> !Names.isMember(series.name()) && !isNamed(series, target.by()))
            .filter(series -> target.domain().isCoveredBy(series.distinctNumbers()))
            .filter(series -> new Groups(series).areRepeated())
            .sorted(likelihood.reversed())
            .toList();
    boolean tied = possible.size() > 1 && likelihood.compare(possible.get(0), possible.get(1)) == 0;
    return tied ? Optional.empty() : possible.stream().findFirst();
  }

  private boolean isPossible() {
    int columns = indexes.all().size();
    return block.inColumns() && columns > 2 && (columns <= MAX_COLUMNS || target.by() != null);
  }

  private static boolean isNamed(Series series, @Nullable String name) {
    return name != null && Names.match(series.name(), name);
  }

  /** Empty if the table is not a long one. */
  Optional<Curves> read(Series x) throws IOException {
    if (!isPossible() || (target.by() == null && request.values() == null && x.rises())) {
      return Optional.empty();
    }
    Groups places = new Groups(x);
    Optional<Groups> members =
        target.by() != null ? Optional.of(new Groups(block.find(target.by()))) : members(places);
    return members.isPresent() ? Optional.of(curves(places, members.get())) : Optional.empty();
  }

  /** The column that tells apart the rows with one position. */
  private Optional<Groups> members(Groups places) throws IOException {
    Series x = places.series();
    List<Groups> possible = new ArrayList<>();
    for (Series series : indexes.all()) {
      boolean named = Names.isMember(series.name());
      // Members with names may be followed by quantiles, which pandas numbers.
      boolean isLabels = series.isText() || series.hasWholeKeys() || series.isWord(0);
      boolean likely =
          places.areRepeated() ? isLabels || named : isLabels && named && !x.isMonotone();
      if (likely && !series.equals(x) && !isNamed(series, request.valuesName())) {
        possible.add(new Groups(series));
      }
    }
    possible.removeIf(groups -> !groups.areRepeated());
    possible.sort(
        Comparator.comparing((Groups groups) -> !Names.isMember(groups.series().name()))
            .thenComparing(groups -> !groups.series().isText())
            .thenComparing(Groups::count));
    return possible.stream()
        .filter(
            groups -> Names.isMember(groups.series().name()) || groups.firstClashWith(places) < 0)
        .findFirst();
  }

  private Curves curves(Groups places, Groups members) throws IOException {
    block.requireNoOverhang();
    Series x = places.series();
    Series values = values(x, members.series());
    double[] positions = new double[places.count()];
    for (int place = 0; place < positions.length; place++) {
      positions[place] = x.number(places.firstPoint(place));
    }
    List<String> warnings = new ArrayList<>(block.warnings());
    if (target.by() == null && Names.isTime(members.series().name())) {
      warnings.add(
          "each time in %s is taken for a member; if that is meant, say members = %s"
              .formatted(members.series(), members.series().key()));
    }
    Roster roster = Roster.of(members.count(), members::label, target, warnings);
    String layout =
        "values from %s, told apart by %s, x from %s".formatted(values, members.series(), x);
    double[][] table = roster.screened(table(places, members, values, roster.kept()));
    return Curves.sorted(positions, table, layout, place -> x.place(places.firstPoint(place)))
        .named(IntStream.of(roster.kept()).mapToObj(members::label).toList())
        .warning(warnings);
  }

  private Series values(Series x, Series members) throws IOException {
    if (request.values() != null || block.named(target.name()).size() == 1) {
      return block.find(request.valuesName());
    }
    List<Series> others =
        indexes.all().stream()
            .filter(series -> !series.equals(x) && !series.equals(members))
            .filter(series -> series.hasNumbers() && !indexes.isEvident(series))
            .toList();
    List<Series> varying = others.stream().filter(series -> !series.isConstant()).toList();
    if (others.size() != 1 && varying.size() != 1) {
      throw new IOException(
          "it is a long table with %s columns of values; say which with values = its name%s. Its names are %s"
              .formatted(
                  others.size(),
                  Choice.adviceFor(x, List.of(members)),
                  Names.listed(block.names())));
    }
    return others.size() == 1 ? others.get(0) : varying.get(0);
  }

  /** By position and member. */
  private double[][] table(Groups places, Groups members, Series values, int[] kept)
      throws IOException {
    int clash = members.firstClashWith(places);
    if (clash >= 0) {
      List<Series> others = new ArrayList<>(indexes.all());
      others.removeAll(List.of(members.series(), values));
      throw new IOException(
          "%s repeats the position %s of the member %s%s"
              .formatted(
                  block.describePoint(clash),
                  places.label(places.of(clash)),
                  Names.quoted(members.label(members.of(clash))),
                  Choice.adviceFor(places.series(), others)));
    }
    if ((long) places.count() * members.count() > block.points()) {
      requireEveryRow(places, members, kept);
    }
    double[][] table = new double[places.count()][kept.length];
    for (int point = 0; point < block.points(); point++) {
      int member = Arrays.binarySearch(kept, members.of(point));
      if (member >= 0) {
        table[places.of(point)][member] = values.number(point);
      }
    }
    return table;
  }

  private void requireEveryRow(Groups places, Groups members, int[] kept) throws IOException {
    int[] rows = new int[members.count()];
    IntStream.range(0, block.points()).forEach(point -> rows[members.of(point)]++);
    for (int member : kept) {
      if (rows[member] < places.count()) {
        BitSet given = new BitSet();
        IntStream.range(0, block.points())
            .filter(point -> members.of(point) == member)
            .forEach(point -> given.set(places.of(point)));
        throw new IOException(
            "the member %s has no row for the position %s, as others have; gaps are not filled in"
                .formatted(
                    Names.quoted(members.label(member)), places.label(given.nextClearBit(0))));
      }
    }
  }
}
