package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pointlaw.internal.backend.CdfEvaluator;
import org.pointlaw.internal.backend.CharacteristicJob;
import org.pointlaw.internal.characteristic.LevelTracer;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.sampling.Quadrature;
import org.pointlaw.internal.statistics.Sorted;

/**
 * The CDF of a job that has many conditions and no shock, from few traces.
 *
 * <p>Without a shock each conditional CDF rises with the level. So it is 0 below a level where it
 * is 0, and 1 above one where it is 1, and bisection leaves only the levels between to be traced.
 * The conditions are taken one at a time, so that places can share their traces.
 */
final class RisingCdf implements CdfEvaluator {
  /** The conditions are summed in this many groups, whatever the number of threads. */
  static final int GROUPS = 32;

  private final Quadrature conditions;
  private final Workers workers;
  private final Formula initial;
  private final Inflows inflows;
  private final Workers.Local<LevelTracer> tracers;

  private double lastTime = Double.NaN;
  private double[] lastPlaces = {};

  /** By condition and place, kept while the same places are asked about at the same time. */
  private Support[][] supports = {};

  /** The greatest level at which a conditional CDF was found to be 0, and the least with 1. */
  private static final class Support {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
  }

  /** The levels asked for at a place, in increasing order, and their indices among all places'. */
  private record Column(double x, double[] levels, int[] indices) {
    static Column of(double x, double[] wanted, double[] allLevels) {
      double[] levels = distinct(wanted);
      return new Column(
          x, levels, Arrays.stream(levels).mapToInt(u -> Sorted.countBelow(allLevels, u)).toArray());
    }
  }

  RisingCdf(CharacteristicJob job, Workers workers) {
    this.workers = workers;
    conditions = job.conditions();
    initial = Formula.of(job.initialCdf());
    inflows = new Inflows(job.inflowCdfs());
    tracers = new Workers.Local<>(LevelTracer.factory(job.course()));
  }

  @Override
  public double[][] evaluate(double time, double[] x, double[][] levels) {
    if (time != lastTime || !Arrays.equals(x, lastPlaces)) {
      lastTime = time;
      lastPlaces = x.clone();
      supports = new Support[conditions.size()][x.length];
      Arrays.stream(supports).forEach(row -> Arrays.setAll(row, i -> new Support()));
    }
    double[] all = distinct(Arrays.stream(levels).flatMapToDouble(Arrays::stream).toArray());
    Column[] columns = workers.fill(new Column[x.length], i -> Column.of(x[i], levels[i], all));
    Group[] groups = new Group[GROUPS];
    workers.forEach(
        GROUPS,
        tracers,
        (tracer, g) -> {
          groups[g] = new Group(tracer, columns);
          for (int n = g; n < conditions.size(); n += GROUPS) {
            tracer.begin(time, conditions.nodes()[n], all);
            groups[g].add(n);
          }
        });
    return workers.fill(
        new double[x.length][],
        i ->
            Arrays.stream(levels[i])
                .map(level -> mean(groups, i, Sorted.countBelow(columns[i].levels, level)))
                .toArray());
  }

  private static double mean(Group[] groups, int place, int level) {
    double sum = 0;
    double total = 0;
    for (Group group : groups) {
      sum += group.sums[place][level];
      total += group.total;
    }
    return sum / total; // exactly 1 where every condition gives 1
  }

  private static double[] distinct(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  /** The weighted sums of some conditional CDFs, by place and level. */
  private final class Group {
    private final LevelTracer tracer;
    private final Column[] columns;
    private final double[][] sums;
    private double total;

    Group(LevelTracer tracer, Column[] columns) {
      this.tracer = tracer;
      this.columns = columns;
      sums = new double[columns.length][];
      Arrays.setAll(sums, i -> new double[columns[i].levels.length]);
    }

    void add(int condition) {
      double weight = conditions.weights()[condition];
      for (int i = 0; i < columns.length; i++) {
        double[] levels = columns[i].levels;
        Support support = supports[condition][i];
        int ones = Sorted.countBelow(levels, support.high);
        addOnes(sums[i], ones, levels.length, weight);
        addBetween(condition, i, Sorted.countAtMost(levels, support.low), ones);
      }
      total += weight;
    }

    private void addBetween(int condition, int place, int from, int to) {
      Column column = columns[place];
      Support support = supports[condition][place];
      double weight = conditions.weights()[condition];
      while (from < to) {
        int middle = (from + to) >>> 1;
        double cdf = read(column.x, column.indices[middle], conditions.nodes()[condition]);
        if (cdf >= 1) {
          support.high = Math.min(support.high, column.levels[middle]);
          addOnes(sums[place], middle, to, weight);
          to = middle;
          continue;
        }
        if (cdf <= 0) {
          support.low = Math.max(support.low, column.levels[middle]);
        } else {
          sums[place][middle] += weight * cdf;
          addBetween(condition, place, from, middle);
        }
        from = middle + 1;
      }
    }

    private double read(double x, int level, double[] w) {
      tracer.back(x, level);
      if (Double.isNaN(tracer.value() + tracer.place())) {
        return Double.NaN;
      }
      Side entry = tracer.entry();
      return entry == null
          ? initial.at(tracer.value(), tracer.place(), 0, w)
          : inflows.of(entry).at(tracer.value(), 0, tracer.place(), w);
    }
  }

  private static void addOnes(double[] sums, int from, int to, double weight) {
    for (int k = from; k < to; k++) {
      sums[k] += weight;
    }
  }
}
