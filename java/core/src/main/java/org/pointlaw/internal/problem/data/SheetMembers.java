package org.pointlaw.internal.problem.data;

import static org.pointlaw.internal.problem.data.Request.Layout.COLUMNS;
import static org.pointlaw.internal.problem.data.Request.Layout.ROWS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.data.Cells.Fit;
import org.pointlaw.internal.problem.data.Request.Layout;
import org.pointlaw.internal.problem.data.Request.Members;
import org.pointlaw.internal.problem.data.Request.Spacing;

/** Finds which series of a sheet are the positions and the members, or says why it can't. */
final class SheetMembers {
  private static final String SAY_LAYOUT = "say members = \"rows\" or members = \"columns\"";

  private final Blocks blocks;
  private final Request request;
  private final Members target;
  private final Cells domain;

  /** The sheet in each layout that the request allows. */
  private final List<Block> possible = new ArrayList<>();

  SheetMembers(Blocks blocks, Request request, Members target) throws IOException {
    this.blocks = blocks;
    this.request = request;
    this.target = target;
    domain = target.domain();
    boolean isLong = target.by() != null || request.values() != null || !request.at().isEmpty();
    Layout stated = isLong ? COLUMNS : target.layout();
    for (Layout layout : stated == null ? List.of(COLUMNS, ROWS) : List.of(stated)) {
      if (stated != null || !blocks.in(layout).series().isEmpty()) {
        possible.add(blocks.in(layout));
      }
    }
  }

  Curves find() throws IOException {
    Spacing spacing = target.spacing();
    if (spacing != null) {
      if (blocks.isAnchored()) {
        throw new IOException("it has an x of its own, so the problem must not give one");
      }
      return spaced(only(possible.size() == 1 ? possible : onCells()), spacing);
    }
    if (!blocks.isAnchored() && request.x() == null) {
      return withoutAName();
    }
    Block block = withNamedPositions();
    Series x = block.find(request.xName());
    Optional<Curves> asLong = new LongTable(block, request, target).read(x);
    return asLong.isPresent() ? asLong.get() : withPositions(x, List.of());
  }

  private List<Block> onCells() {
    return possible.stream().filter(block -> block.points() == domain.count()).toList();
  }

  private static <T> T only(List<T> readings) throws IOException {
    if (readings.size() != 1) {
      throw new IOException("either its rows or its columns could be the members; " + SAY_LAYOUT);
    }
    return readings.get(0);
  }

  private Block withNamedPositions() throws IOException {
    if (possible.size() == 1) {
      return possible.get(0);
    }
    boolean across = blocks.anchorLeads(ROWS);
    if (!across || !blocks.anchorLeads(COLUMNS)) {
      return blocks.in(across ? ROWS : COLUMNS);
    }
    List<Series> named = new ArrayList<>();
    possible.forEach(block -> block.named(request.xName()).stream().limit(1).forEach(named::add));
    List<Series> best = best(named.stream().filter(x -> fit(x) != Fit.SHORT).toList());
    if (best.size() != 1) {
      Block block = blocks.in(ROWS);
      throw new IOException(
          "the x in %s has numbers both below it and beside it; %s"
              .formatted(new Series(block, block.ruler() - block.top()), SAY_LAYOUT));
    }
    return best.get(0).block();
  }

  private Fit fit(Series x) {
    return domain.fit(x.distinctNumbers());
  }

  /** Members numbered 0, 1, 2... may cover a domain by chance, but seldom end where it does. */
  private List<Series> best(List<Series> covering) {
    Comparator<Series> likelihood =
        Comparator.comparing((Series x) -> x.labels().stream().anyMatch(Names::isArgument))
            .thenComparing(x -> fit(x).isAtLeast(Fit.CLOSE))
            .thenComparing(x -> fit(x).isAtLeast(Fit.CLOSE) || !x.block().isGuess())
            .thenComparing(x -> x.block().hasLabels() && !x.block().isGuess() && !x.isLikeAnIndex())
            .thenComparing(x -> x.isLikeAnIndex() ? 0 : -x.words());
    return covering.stream()
        .filter(x -> covering.stream().allMatch(other -> likelihood.compare(x, other) >= 0))
        .toList();
  }

  private Curves withoutAName() throws IOException {
    List<UnnamedPositions> found = new ArrayList<>();
    possible.forEach(block -> UnnamedPositions.in(block, request, domain).ifPresent(found::add));
    if (found.stream().allMatch(guess -> guess.x().hasRepeats())) {
      Optional<Curves> asLong = asLongTable();
      if (asLong.isPresent()) {
        return asLong.get();
      }
    }
    List<Block> onCells = onCells();
    List<UnnamedPositions> indexes = new ArrayList<>();
    possible.forEach(
        block -> UnnamedPositions.indexOf(block, request, domain).ifPresent(indexes::add));
    if (onCells.size() == 1 && found.stream().allMatch(guess -> isMereIndex(guess, indexes))) {
      for (UnnamedPositions index : indexes) {
        if (index.layout() == onCells.get(0).layout()) {
          return atCentresDespite(index.x());
        }
      }
    }
    if (onCells.isEmpty()
        && indexes.size() == 1
        && found.stream().allMatch(guess -> coversByChance(guess, indexes.get(0)))) {
      return withPositions(indexes.get(0).x(), indexes.get(0).warnings());
    }
    List<Series> best = best(found.stream().map(UnnamedPositions::x).toList());
    found.removeIf(guess -> best.stream().noneMatch(x -> x.block().layout() == guess.layout()));
    if (found.size() == 1 && outweighs(found.get(0).x(), onCells)) {
      return withPositions(found.get(0).x(), found.get(0).warnings());
    }
    if (found.isEmpty() && onCells.isEmpty()) {
      throw new IOException(
          "no column or row is named x, neither the first column nor the first row runs across the"
              + " domain, unless as an index, and there are not as many rows or columns as cells."
              + " Say which is x, with x = its name or number. "
              + UnnamedPositions.IF_THERE_ARE_NONE);
    }
    if (!indexes.isEmpty() || found.stream().anyMatch(guess -> guess.x().isLikeAnIndex())) {
      throw new IOException(
          "either its rows or its columns could be the members, and what could be x may only count"
              + " them. If it is x, say x = 1, and "
              + SAY_LAYOUT
              + ". "
              + UnnamedPositions.IF_THERE_ARE_NONE);
    }
    return spaced(only(found.isEmpty() ? onCells : List.of()), domain.centres());
  }

  /** An index that ends just where the domain does is likely to be x. */
  private boolean isMereIndex(UnnamedPositions guess, List<UnnamedPositions> indexes) {
    return fit(guess.x()) != Fit.EXACT
        && indexes.stream().anyMatch(i -> i.layout() == guess.layout() && i.x().equals(guess.x()));
  }

  /** The first values beside an index may be in order, and reach beyond a small domain. */
  private boolean coversByChance(UnnamedPositions guess, UnnamedPositions index) {
    return guess.layout() != index.layout()
        && fit(guess.x()) == Fit.BEYOND
        && !Names.isArgument(guess.x().name());
  }

  private Curves atCentresDespite(Series index) throws IOException {
    Block block = index.block();
    String warning =
        "%s only counts the cells, so the values are taken to lie at their centres; say x = \"centres\" and members = \"%ss\" if they do, or %s if it is x"
            .formatted(index, block.noun(), index.asPositions());
    return spaced(block, domain.centres()).warning(List.of(warning));
  }

  /** Whether positions beat the chance that there are as many members as cells. */
  private boolean outweighs(Series x, List<Block> onCells) {
    return onCells.stream().allMatch(Block::isGuess)
        || Names.isArgument(x.name())
        || x.block().points() == domain.count()
        || (x.block().hasLabels() && fit(x).isAtLeast(x.counts() ? Fit.EXACT : Fit.CLOSE));
  }

  private Optional<Curves> asLongTable() throws IOException {
    for (Block block : possible) {
      LongTable table = new LongTable(block, request, target);
      Optional<Series> x = block.hasLabels() ? table.positions() : Optional.empty();
      if (x.isPresent()) {
        return table.read(x.get());
      }
    }
    return Optional.empty();
  }

  private Curves withPositions(Series heading, List<String> warnings) throws IOException {
    heading.block().requireNoOverhang();
    Parameters parameters = new Parameters(heading, false, target);
    Series x = new Series(parameters.leftOut(), heading.index());
    return members(x.block(), parameters, x, x.numbers(), "x from " + x).warning(warnings);
  }

  private Curves spaced(Block whole, Spacing spacing) throws IOException {
    whole.requireNoOverhang();
    Series first = whole.series().stream().findFirst().orElse(new Series(whole, 0));
    boolean isData = !new Indexes(whole, request).isEvident(first) && !first.isText();
    Parameters parameters = new Parameters(first, isData, target);
    Block block = parameters.leftOut();
    return members(block, parameters, null, spacing.positions(block.points()), spacing.describe())
        .warning(parameters.doubts());
  }

  private Curves members(
      Block block, Parameters parameters, @Nullable Series x, double[] positions, String aboutX)
      throws IOException {
    if (target.by() != null || request.values() != null) {
      throw new IOException(
          "it has no columns of positions, members and values, as a long table has; so leave out"
              + " values, and if need be "
              + SAY_LAYOUT);
    }
    List<String> warnings = new ArrayList<>(block.warnings());
    Indexes indexes = new Indexes(block, request);
    List<Series> data = indexes.dataBeside(x, warnings);
    boolean indexed = data.size() + (x == null ? 0 : 1) < indexes.all().size();
    List<Series> curves = withoutRemarks(data, x, warnings);
    Roster roster = roster(curves, parameters, warnings);
    List<Series> members = IntStream.of(roster.kept()).mapToObj(curves::get).toList();
    members.stream()
        .filter(indexes::isSuspect)
        .limit(1)
        .forEach(suspect -> warnings.add(indexes.doubt(suspect, "a member")));
    if (target.allowsGuesses()) {
      warnOfCoordinates(curves, roster, x, warnings);
    }
    String advice = x != null && x.hasRepeats() ? adviceOnRepeats(x, indexes) : "";
    double[][] values = roster.screened(block.drain(members));
    String layout =
        "one in each %s, %s%s"
            .formatted(block.noun(), aboutX, indexed ? ", leaving out the index" : "");
    return Curves.sorted(
            positions, values, layout, point -> x == null ? "" : x.place(point), advice)
        .named(members.stream().map(Series::name).toList())
        .warning(warnings);
  }

  private void warnOfCoordinates(
      List<Series> curves, Roster roster, @Nullable Series x, List<String> warnings) {
    int[] kept = roster.kept();
    int[] named = IntStream.of(kept).filter(i -> Names.isArgument(curves.get(i).name())).toArray();
    if (x == null && mayBePositions(curves.get(kept[0]))) {
      warnings.add(roster.doubt("runs across the domain, as x would", kept[0]));
    } else if (named.length == 1 && kept.length > 1) {
      warnings.add(roster.doubt("is named like a place or a time", named));
    }
  }

  private boolean mayBePositions(Series first) {
    return !first.counts()
        && first.isMonotone()
        && !first.hasRepeats()
        && fit(first).isAtLeast(Fit.CLOSE);
  }

  private static String adviceOnRepeats(Series x, Indexes indexes) {
    return x.block().inColumns() && new Groups(x).areRepeated()
        ? "; if it is a long table, name the column that tells its members apart with members = its name"
            + Choice.adviceFor(x, indexes.all())
        : "";
  }

  /** Also leaves out positions that the problem's own have displaced. */
  private static List<Series> withoutRemarks(
      List<Series> data, @Nullable Series x, List<String> warnings) throws IOException {
    List<Series> kept = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    for (Series series : data) {
      boolean isPositions =
          x == null && kept.isEmpty() && Names.isPlace(series.name()) && series.isMonotone();
      if (isPositions || (series.block().inColumns() && series.isText())) {
        remarks.add(series.toString());
      } else {
        kept.add(series);
      }
    }
    if (kept.isEmpty()) {
      throw new IOException(
          x == null ? "it has no members" : "it has positions, in " + x + ", but no members");
    }
    if (!remarks.isEmpty()) {
      warnings.add("left out of the ensemble, as labels or remarks: " + Names.joined(remarks));
    }
    return kept;
  }

  private Roster roster(List<Series> curves, Parameters parameters, List<String> warnings)
      throws IOException {
    List<Roster.Entry> entries = new ArrayList<>();
    for (Series curve : curves) {
      String name = curve.memberName();
      String number = name.isEmpty() || !curve.name().isEmpty() ? "" : " ('" + name + "')";
      entries.add(new Roster.Entry(name, curve.index() + 1, curve + number));
    }
    Block block = curves.get(0).block();
    List<String> skip = new ArrayList<>(target.skipped());
    // It may also name what is left out already.
    skip.removeIf(
        name ->
            entries.stream().noneMatch(entry -> Names.match(entry.name(), name))
                && (parameters.include(name)
                    || block.named(name).stream().anyMatch(Series::isText)));
    return new Roster(entries, target, skip, warnings);
  }
}
