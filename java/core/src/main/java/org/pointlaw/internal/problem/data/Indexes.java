package org.pointlaw.internal.problem.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.data.Request.Dialect;

/** Finds the series of a block that only label its points, as the index of pandas and R does. */
final class Indexes {
  private final Block block;
  private final @Nullable Boolean stated;
  private final List<Series> series;
  private final Set<Series> evident = new HashSet<>();

  Indexes(Block block, Request request) {
    this.block = block;
    Dialect dialect = request.dialect();
    stated = block.inColumns() ? dialect.index() : dialect.header();
    series = new ArrayList<>(block.series());
    request.at().keySet().forEach(name -> series.removeAll(block.named(name)));
    if (Boolean.FALSE.equals(stated)) {
      return;
    }
    boolean leading = block.hasLabels();
    for (Series one : series) {
      boolean first = isFirst(one);
      leading = leading && !one.isLabelled() && (first || one.isWhole() || one.isText());
      if (leading || (first && stated != null) || isNamedAsOne(one, first)) {
        evident.add(one);
      }
    }
  }

  private boolean isNamedAsOne(Series one, boolean first) {
    return !one.equals(series.get(series.size() - 1))
        && one.isWhole()
        && (Names.isIndex(one.name())
            ? !one.hasRepeats()
            : first && one.counts() && Names.isMember(one.name()));
  }

  private boolean isFirst(Series one) {
    return one.equals(series.get(0));
  }

  /** Every series, but those by which rows were chosen. */
  List<Series> all() {
    return series;
  }

  /** Whether the file or the problem shows that a series is an index. It may still be positions. */
  boolean isEvident(Series one) {
    return evident.contains(one);
  }

  boolean isStated() {
    return stated != null;
  }

  /** Whether only its numbers suggest so. */
  boolean isSuspect(Series one) {
    if (stated != null || isEvident(one)) {
      return false;
    }
    return one.counts()
        ? (isFirst(one) || block.points() > 2) && !Names.isArgument(one.name())
        : isFirst(one) && !one.isLabelled() && one.isLikeAnIndex() && !isAllWhole();
  }

  private boolean isAllWhole() {
    return series.get(series.size() - 1).isWhole();
  }

  /** The series that are neither the positions nor an index. */
  List<Series> dataBeside(@Nullable Series x, List<String> warnings) {
    List<Series> data = new ArrayList<>();
    for (Series one : series) {
      if (one.equals(x) || isEvident(one)) {
        continue;
      }
      if (isSuspect(one) && isLikely(one, x)) {
        warnings.add(
            "%s is left out, as %s; say %3$s = true if it is one, or %3$s = false if it is data"
                .formatted(one, noun(), block.layout().keyOfFirstSeries()));
      } else {
        data.add(one);
      }
    }
    return data;
  }

  private boolean isLikely(Series suspect, @Nullable Series x) {
    return isFirst(suspect)
        && (x != null
            ? series.size() > 2
            : block.points() > 2
                && suspect.isLikeAnIndex()
                && block.sheet().source() != Sheet.Source.ARRAY
                && !isAllWhole());
  }

  /** The warning for a series that could be an index, and is taken for something else. */
  String doubt(Series one, String role, String remedy) {
    return "%s is taken for %s, but could be %s; %s".formatted(one, role, noun(), remedy);
  }

  /** The same for one that is taken for values. */
  String doubt(Series one, String role) {
    String key = block.layout().keyOfFirstSeries();
    return doubt(
        one,
        role,
        isFirst(one)
            ? "say %1$s = true if it is, or %1$s = false".formatted(key)
            : "delete it if it is, or say %s = false".formatted(key));
  }

  private String noun() {
    return block.inColumns() ? "an index" : "a header";
  }
}
