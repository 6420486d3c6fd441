package org.pointlaw.internal.data;

import static org.pointlaw.internal.data.Request.Layout.COLUMNS;
import static org.pointlaw.internal.data.Request.Layout.ROWS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.data.Request.Function;
import org.pointlaw.internal.data.Request.Layout;
import org.pointlaw.internal.data.Request.Members;
import org.pointlaw.internal.data.Request.Spacing;

/** Finds which series of a sheet are the positions and the curves, or says why it can't. */
final class SheetCurves {
  private static final String SAY_LAYOUT = "say members = \"rows\" or members = \"columns\"";

  private final Blocks blocks;
  private final Request request;

  private SheetCurves(Sheet sheet, Request request) throws IOException {
    this.request = request;
    blocks = new Blocks(sheet, request.xName());
  }

  static Curves of(Sheet sheet, Request request) throws IOException {
    SheetCurves finder = new SheetCurves(sheet, request);
    return request.target() instanceof Members members
        ? finder.members(members)
        : finder.function((Function) request.target());
  }

  private Curves function(Function function) throws IOException {
    Block down = blocks.in(COLUMNS);
    boolean across =
        blocks.isAnchored()
            ? blocks.anchorLeads(ROWS) && !blocks.anchorLeads(COLUMNS)
            : down.points() == 2 && blocks.in(ROWS).points() > 2 && down.names().isEmpty();
    Block block = across ? blocks.in(ROWS) : down;
    block.requireNoOverhang();
    int x = positionsIn(block);
    int values = valuesIn(block, x, function);
    boolean assumed = !blocks.isAnchored() && request.x() == null;
    if (assumed
        && (Arrays.equals(block.named(function.name()), new int[] {x})
            || (!block.isMonotone(x) && block.isMonotone(values)))) {
      throw new IOException(
          "no %s is named %s, and either %s or %s could be it; say which with x = its name or number"
              .formatted(
                  block.noun(), function.argument(), block.describe(x), block.describe(values)));
    }
    String layout = block.describe(values) + " against " + block.describe(x);
    return Curves.sorted(
        block.numbers(x), block.drain(new int[] {values}), layout, point -> block.place(x, point));
  }

  private int valuesIn(Block block, int x, Function function) throws IOException {
    if (request.values() != null) {
      return find(block, request.values());
    }
    int[] others = curvesIn(block, x);
    if (others.length > 1 && block.named(function.name()).length > 0) {
      return find(block, function.name());
    }
    if (others.length > 1) {
      others = Arrays.stream(others).filter(series -> hasNumbers(block, series)).toArray();
    }
    if (others.length != 1) {
      throw new IOException(
          "it has %s %ss of values; say which with values = its name or number. Its names are %s"
              .formatted(others.length, block.noun(), Names.listed(block.names())));
    }
    return others[0];
  }

  private static boolean hasNumbers(Block block, int series) {
    return Arrays.stream(block.valuesOf(series)).anyMatch(Double::isFinite);
  }

  private Curves members(Members domain) throws IOException {
    if (request.values() != null) {
      throw new IOException("values names a variable of a NetCDF or NPZ file, and this is a table");
    }
    Spacing spacing = domain.spacing();
    if (spacing != null) {
      if (blocks.isAnchored()) {
        throw new IOException("it has an x of its own, so the problem must not give one");
      }
      return spaced(blocks.in(layoutWithoutPositions(domain)), spacing);
    }
    if (blocks.isAnchored() || request.x() != null) {
      return withPositions(blocks.in(layoutWithPositions(domain)));
    }
    List<Block> withX = best(domain, blocksWhere(block -> startsWithPositions(block, domain)));
    List<Block> onCells = blocksWhere(block -> block.points() == domain.cells());
    if (withX.size() == 1 && (onCells.isEmpty() || onCells.contains(withX.get(0)))) {
      return withPositions(withX.get(0));
    }
    if (withX.isEmpty() && onCells.size() == 1) {
      return spaced(onCells.get(0), domain.centres());
    }
    if (withX.isEmpty() && onCells.isEmpty()) {
      throw new IOException(
          "no column or row is named x, neither the first column nor the first row runs across the"
              + " domain, and there are not as many rows or columns as cells. Name one x, or give"
              + " x = [low, high] or x = \"centres\" and "
              + SAY_LAYOUT);
    }
    throw new IOException("either its rows or its columns could be the members; " + SAY_LAYOUT);
  }

  private Layout layoutWithoutPositions(Members domain) throws IOException {
    List<Block> possible = blocksWhere(block -> true);
    if (possible.size() > 1) {
      possible = blocksWhere(block -> block.points() == domain.cells());
    }
    if (possible.size() != 1) {
      throw new IOException("either its rows or its columns could be the members; " + SAY_LAYOUT);
    }
    return possible.get(0).layout();
  }

  private Layout layoutWithPositions(Members domain) throws IOException {
    if (request.layout() != null) {
      return request.layout();
    }
    boolean down = blocks.anchorLeads(COLUMNS);
    boolean across = blocks.anchorLeads(ROWS);
    if (!down || !across) {
      return across ? ROWS : COLUMNS;
    }
    List<Block> covering = best(domain, blocksWhere(b -> domain.isCoveredBy(sortedPositions(b))));
    if (covering.size() != 1) {
      Block block = blocks.in(ROWS);
      throw new IOException(
          "the x in %s has numbers both below it and beside it; %s"
              .formatted(block.describe(block.ruler() - block.top()), SAY_LAYOUT));
    }
    return covering.get(0).layout();
  }

  private List<Block> blocksWhere(Predicate<Block> condition) {
    List<Block> found = new ArrayList<>();
    for (Layout layout : Layout.values()) {
      Block block = blocks.in(layout);
      if ((request.layout() == null || request.layout() == layout)
          && block.series() > 0
          && condition.test(block)) {
        found.add(block);
      }
    }
    return found;
  }

  /** Members numbered 0, 1, 2... may cover a domain by chance, but seldom end where it does. */
  private List<Block> best(Members domain, List<Block> covering) {
    List<Block> fitting =
        covering.stream().filter(block -> domain.isFittedBy(sortedPositions(block))).toList();
    return fitting.isEmpty() ? covering : fitting;
  }

  private double[] sortedPositions(Block block) {
    int[] named = block.named(request.xName());
    return Arrays.stream(block.valuesOf(named.length > 0 ? named[0] : 0))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** Without a name, positions must cover the domain, and be in order or else equally spaced. */
  private boolean startsWithPositions(Block block, Members domain) {
    double[] sorted = sortedPositions(block);
    if (block.series() < 2 || !domain.isCoveredBy(sorted)) {
      return false;
    }
    double step = (sorted[sorted.length - 1] - sorted[0]) / (sorted.length - 1);
    return block.isMonotone(0)
        || IntStream.range(1, sorted.length)
            .allMatch(i -> Math.abs(sorted[i] - sorted[i - 1] - step) <= 0.01 * step);
  }

  private Curves withPositions(Block block) throws IOException {
    block.requireNoOverhang();
    int x = positionsIn(block);
    int[] others = curvesIn(block, x);
    if (others.length == 0) {
      throw new IOException("it has positions, in " + block.describe(x) + ", but no members");
    }
    String index = others.length + 1 < block.series() ? ", leaving out the index before it" : "";
    return membersAmong(block, others, block.numbers(x), x, "x from " + block.describe(x) + index);
  }

  private static Curves spaced(Block block, Spacing spacing) throws IOException {
    block.requireNoOverhang();
    int[] all = IntStream.range(0, block.series()).toArray();
    return membersAmong(block, all, spacing.positions(block.points()), 0, spacing.describe());
  }

  private static Curves membersAmong(
      Block block, int[] series, double[] positions, int x, String aboutX) throws IOException {
    int[] members = Arrays.stream(series).filter(s -> !block.isAside(s)).toArray();
    List<String> asides =
        Arrays.stream(series).filter(block::isAside).mapToObj(block::describe).toList();
    if (members.length == 0) {
      throw new IOException("it has no members: " + asides.get(0) + " is a summary or a remark");
    }
    String layout = "one in each " + block.noun() + ", " + aboutX;
    return Curves.sorted(positions, block.drain(members), layout, point -> block.place(x, point))
        .leavingOut(asides);
  }

  private int positionsIn(Block block) throws IOException {
    return blocks.isAnchored() || request.x() != null ? find(block, request.xName()) : 0;
  }

  /** All but the positions, and an index before them such as pandas and R write. */
  private static int[] curvesIn(Block block, int x) {
    boolean indexed = x > 0 && block.series() > 2 && block.counts(0);
    return IntStream.range(indexed ? 1 : 0, block.series()).filter(s -> s != x).toArray();
  }

  private static int find(Block block, String name) throws IOException {
    int[] named = block.named(name);
    if (named.length > 1) {
      throw new IOException(
          block.describe(named[0]) + " and " + block.describe(named[1]) + " have the same name");
    }
    Integer found = named.length == 1 ? Integer.valueOf(named[0]) : numbered(block, name);
    if (found == null) {
      throw new IOException(
          "no %s is named %s; its names are %s"
              .formatted(block.noun(), Names.quoted(name), Names.listed(block.names())));
    }
    return found;
  }

  private static @Nullable Integer numbered(Block block, String name) {
    boolean valid = name.matches("[1-9][0-9]{0,8}") && Integer.parseInt(name) <= block.series();
    return valid ? Integer.valueOf(Integer.parseInt(name) - 1) : null;
  }
}
