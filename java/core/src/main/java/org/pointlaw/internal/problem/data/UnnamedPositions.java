package org.pointlaw.internal.problem.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pointlaw.internal.problem.data.Cells.Fit;
import org.pointlaw.internal.problem.data.Request.Layout;

/** The series that holds an ensemble's positions, where none is named x. */
record UnnamedPositions(Series x, List<String> warnings) {
  static final String IF_THERE_ARE_NONE =
      "If the file has no positions, say x = \"centres\" for equal cells or x = [low, high] for"
          + " equal steps from end to end, with members = \"rows\" or members = \"columns\"";

  /** It is the first series or, if that could be an index, the better of it and the next. */
  static Optional<UnnamedPositions> in(Block block, Request request, Cells domain) {
    Indexes indexes = new Indexes(block, request);
    List<Series> all = indexes.all().stream().filter(Series::hasNumbers).toList();
    if (all.size() < 2 || (!block.hasLabels() && !all.get(0).equals(indexes.all().get(0)))) {
      return Optional.empty();
    }
    Series first = all.get(0);
    boolean evident = indexes.isEvident(first);
    boolean mayBeIndex = evident || indexes.isSuspect(first);
    Fit ownFit = evident && isFarTooLong(first, domain) ? Fit.SHORT : fit(first, domain);
    if (!mayBeIndex && ownFit != Fit.SHORT) {
      return sure(first);
    }
    List<Series> places =
        all.stream().filter(s -> Names.isPlace(s.name()) && fit(s, domain) != Fit.SHORT).toList();
    if (places.size() == 1) {
      return sure(places.get(0));
    }
    List<Series> rest = all.stream().skip(1).filter(s -> !indexes.isEvident(s)).limit(2).toList();
    Fit nextFit = mayBeIndex && rest.size() == 2 ? fit(rest.get(0), domain) : Fit.SHORT;
    if (nextFit != Fit.SHORT && !rest.get(0).hasRepeats()) {
      if (evident && ownFit == Fit.SHORT && nextFit.isAtLeast(Fit.CLOSE)) {
        return sure(rest.get(0));
      }
      int lead = nextFit.compareTo(ownFit);
      boolean isBetter =
          ownFit == Fit.SHORT || (first.isLikeAnIndex() && (evident ? lead >= 0 : lead > 0));
      return isBetter ? preferred(rest.get(0), first) : preferred(first, rest.get(0));
    }
    if (ownFit == Fit.SHORT) {
      return Optional.empty();
    }
    return first.isLikeAnIndex() || (first.counts() && ownFit != Fit.EXACT)
        ? Optional.of(doubtful(first, indexes))
        : sure(first);
  }

  /** An evident index that covers the domain, however far it goes beyond. */
  static Optional<UnnamedPositions> indexOf(Block block, Request request, Cells domain) {
    Indexes indexes = new Indexes(block, request);
    return indexes.all().stream()
        .findFirst()
        .filter(first -> indexes.all().size() > 1 && indexes.isEvident(first))
        .filter(first -> first.isLikeAnIndex() && fit(first, domain) != Fit.SHORT)
        .map(first -> doubtful(first, indexes));
  }

  private static UnnamedPositions doubtful(Series x, Indexes indexes) {
    String remedy = "say " + x.asPositions() + " if it is x. " + IF_THERE_ARE_NONE;
    return new UnnamedPositions(x, List.of(indexes.doubt(x, "x", remedy)));
  }

  private static Optional<UnnamedPositions> sure(Series x) {
    return Optional.of(new UnnamedPositions(x, List.of()));
  }

  private static Optional<UnnamedPositions> preferred(Series x, Series other) {
    return Optional.of(new UnnamedPositions(x, List.of(x.takenRatherThan(other))));
  }

  /** A count of the rows covers any small domain. */
  private static boolean isFarTooLong(Series index, Cells domain) {
    return index.isLikeAnIndex()
        && index.cell(index.block().points() - 1) - index.cell(0)
            > 2 * (domain.high() - domain.low());
  }

  /** Without a name, positions must be in order or else equally spaced. */
  private static Fit fit(Series series, Cells domain) {
    double[] sorted = series.distinctNumbers();
    Fit fit = domain.fit(sorted);
    if (fit == Fit.SHORT || series.isMonotone() || Names.isPlace(series.name())) {
      return fit;
    }
    double step = (sorted[sorted.length - 1] - sorted[0]) / (sorted.length - 1);
    boolean even =
        IntStream.range(1, sorted.length)
            .allMatch(i -> Math.abs(sorted[i] - sorted[i - 1] - step) <= 0.01 * step);
    return even && !series.hasRepeats() ? fit : Fit.SHORT;
  }

  Layout layout() {
    return x.block().layout();
  }
}
