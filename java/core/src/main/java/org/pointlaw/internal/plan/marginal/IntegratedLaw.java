package org.pointlaw.internal.plan.marginal;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Knots;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.QuantileTable;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.sampling.Scores;
import org.pointlaw.internal.result.statistics.PiecewiseCdf;
import org.pointlaw.internal.support.parallel.Workers;

/**
 * The law of a sample expression that has no closed form. At one position it is found by {@link
 * Conditioning}. As an expression, for a back end, it is a table of those laws.
 */
final class IntegratedLaw implements LawField {
  private static final int COLUMNS = 2049;
  private static final int MOST_KEPT = 8;

  /** A whole row takes about as long as this many laws at a foot. */
  private static final double COST_OF_A_ROW = 2;

  /**
   * Columns whose quantiles are this many times farther apart than their neighbours' span a gap.
   */
  private static final int GAP = 8;

  private final Data data;
  private final Conditioning conditioning;
  private final Workers workers;

  /** All that the data know of the position. Where these agree, so do the laws. */
  private final List<Formula> profiles;

  private final Map<List<Double>, Mixture> kept = new ConcurrentHashMap<>();

  /** Whether the data jump at a random place. Rows are then mixed, and else their quantiles are. */
  private final boolean jumpsMove;

  private @Nullable QuantileTable table;

  /**
   * Prepares the law.
   *
   * @param feet the positions at which it will be read, or 0 if it will be read from its table
   */
  IntegratedLaw(Data data, @Nullable Long samples, long feet, Workers workers) {
    this.data = data;
    this.workers = workers;

    Set<Expr> parts = new LinkedHashSet<>();
    List<Expr> random =
        data.sample().nodes().stream().filter(n -> n.dependsOn(Kind.RANDOM)).toList();
    random.forEach(node -> parts.addAll(node.operands()));
    parts.removeIf(part -> part.dependsOn(Kind.RANDOM) || !part.dependsOn(Kind.SPACE));
    profiles = (parts.size() > 64 ? Set.of(Expr.X) : parts).stream().map(Formula::of).toList();
    jumpsMove =
        random.stream().filter(node -> node.dependsOn(Kind.SPACE)).anyMatch(Conditioning::jumps);
    // Positions that the data can't tell apart share one law.
    double[] some = data.positions();
    double distinct = Arrays.stream(some).mapToObj(this::keyOf).distinct().count();
    double readings = feet > 0 ? feet : COST_OF_A_ROW * TablePositions.usualCount(data, jumpsMove);
    conditioning =
        new Conditioning(data, samples, Math.max(1, readings * (distinct - 1) / some.length));
  }

  private List<Double> keyOf(double x) {
    return profiles.stream().map(part -> part.at(0, x, 0, Formula.NO_VARIABLES)).toList();
  }

  @Override
  public Mixture at(double x) {
    List<Double> key = keyOf(x);
    Mixture law = kept.get(key);
    if (law == null) {
      law = conditioning.at(x);
      if (kept.size() >= MOST_KEPT) {
        kept.clear();
      }
      kept.put(key, law);
    }
    return law;
  }

  @Override
  public boolean isTabulated() {
    return true;
  }

  @Override
  public Expr cdf() {
    if (!jumpsMove) {
      return Expr.lookup(Op.TABLE_CDF, table(), Expr.X, Expr.U);
    }
    Knots rows = table().positions();
    Expr x = inside(rows);
    Expr start = rows.startOfInterval(x);
    Expr end = rows.endOfInterval(x);
    Expr first = Expr.lookup(Op.TABLE_CDF, table(), start, Expr.U);
    Expr second = Expr.lookup(Op.TABLE_CDF, table(), end, Expr.U);
    return first.plus(x.minus(start).over(end.minus(start)).times(second.minus(first)));
  }

  @Override
  public Expr quantile(Expr probability) {
    Knots rows = table().positions();
    Expr x = inside(rows);
    Expr start = rows.startOfInterval(x);
    Expr end = rows.endOfInterval(x);
    Expr nearest = x.minus(start).isBelow(end.minus(x)).choose(start, end);
    return Expr.lookup(Op.TABLE_QUANTILE, table(), jumpsMove ? nearest : Expr.X, probability);
  }

  private static Expr inside(Knots rows) {
    return Expr.X.clamp(Expr.of(rows.first()), Expr.of(rows.last()));
  }

  @Override
  public Summary summary(double x, double[] wanted) {
    if (jumpsMove) {
      return at(x).summary(wanted);
    }
    QuantileTable rows = table();
    PiecewiseCdf law =
        new PiecewiseCdf(rows.rowAt(rows.quantiles(), x), rows.rowAt(rows.probabilities(), x));
    return new Summary(law.moments(), law.quantiles(wanted));
  }

  private QuantileTable table() {
    QuantileTable made = table;
    return made != null ? made : tabulate();
  }

  private synchronized QuantileTable tabulate() {
    if (table != null) {
      return table;
    }
    double[] positions = TablePositions.choose(data, conditioning.pilot(), jumpsMove);
    double[] columns =
        Arrays.stream(new Interval(-1, 1).points(COLUMNS)).map(Scores::probability).toArray();
    columns[0] = 0;
    columns[COLUMNS - 1] = 1;
    Map<List<Double>, Double> distinct = new LinkedHashMap<>();
    Arrays.stream(positions).forEach(x -> distinct.putIfAbsent(keyOf(x), x));
    List<Double> places = List.copyOf(distinct.values());
    PiecewiseCdf[] found =
        workers.fill(
            new PiecewiseCdf[places.size()], i -> row(conditioning.at(places.get(i)), columns));
    List<PiecewiseCdf> rows =
        Arrays.stream(positions)
            .mapToObj(x -> found[Collections.binarySearch(places, distinct.get(keyOf(x)))])
            .toList();
    table =
        new QuantileTable(
            positions,
            rows.stream().map(PiecewiseCdf::values).toArray(double[][]::new),
            rows.stream().map(PiecewiseCdf::knots).toArray(double[][]::new));
    return table;
  }

  /** The quantiles at the columns' probabilities, which are moved to the ends of atoms and gaps. */
  private static PiecewiseCdf row(Mixture law, double[] columns) {
    PiecewiseCdf cdf = law.profile(4.0 / COLUMNS);
    double[] q = cdf.increasingQuantiles(columns);
    double[] p = columns.clone();
    for (int j = 1; j + 2 < q.length; j++) {
      double before = q[j] - q[j - 1];
      double across = q[j + 1] - q[j];
      double after = q[j + 2] - q[j + 1];
      if (across > GAP * Math.max(before, after)) {
        p[j] = cdf.at(q[j] + across / 2);
        p[j + 1] = p[j];
      } else if (across > 0) {
        p[j] = before == 0 ? cdf.at(q[j]) : p[j];
        p[j + 1] = after == 0 ? cdf.at(Math.nextDown(q[j + 1])) : p[j + 1];
      }
    }
    Arrays.setAll(p, j -> j == 0 ? 0 : Math.max(p[j], p[j - 1]));
    return new PiecewiseCdf(q, Arrays.equals(p, columns) ? columns : p);
  }

  @Override
  public double resolution() {
    return conditioning.resolution();
  }

  @Override
  public double error() {
    return conditioning.error();
  }

  @Override
  public String origin() {
    return conditioning.origin();
  }
}
