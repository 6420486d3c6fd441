package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import org.pointlaw.internal.backend.CdfEvaluator;
import org.pointlaw.internal.backend.CharacteristicJob;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.problem.sampling.Quadrature;
import org.pointlaw.internal.result.statistics.Sorted;
import org.pointlaw.internal.scheme.characteristic.LevelTracer;
import org.pointlaw.internal.scheme.characteristic.Origin;
import org.pointlaw.internal.scheme.characteristic.Origins;
import org.pointlaw.internal.support.parallel.Workers;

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

  /** A CDF this small counts as 0, just as one this close to 1 is rounded to 1. */
  private static final double NEGLIGIBLE = 0x1p-54;

  private static final int MOST_CONDITIONALS = 1 << 15;
  private static final int MOST_SUMS = 1 << 22;

  private final Quadrature conditions;
  private final Domain domain;
  private final Interval interior;
  private final Interval extremeRange;
  private final Workers workers;
  private final Formula initial;
  private final Inflows inflows;
  private final Workers.Local<LevelTracer> tracers;

  private double lastTime = Double.NaN;
  private double[] lastPlaces = {};

  /** By condition and place, kept while the same places are asked about at the same time. */
  private Conditional[][] conditionals = {};

  /** What is known of one conditional CDF. */
  private static final class Conditional {
    final Origins origins;

    /** The greatest level at which it was found to be 0. */
    double low = Double.NEGATIVE_INFINITY;

    /** The least level at which it was found to be 1. */
    double high = Double.POSITIVE_INFINITY;

    Conditional(Origins origins) {
      this.origins = origins;
    }
  }

  RisingCdf(CharacteristicJob job, Workers workers) {
    this.workers = workers;
    conditions = job.conditions();
    domain = job.domain();
    interior = domain.interior();
    extremeRange = job.extremeRange();
    initial = Formula.of(job.initialCdf());
    inflows = new Inflows(job.inflowCdfs());
    tracers = new Workers.Local<>(LevelTracer.factory(job.course()));
  }

  /** More places in a call share more traces, but each keeps some memory for every condition. */
  int placesPerCall(int levels) {
    return Math.max(
        1, Math.min(MOST_CONDITIONALS / conditions.size(), MOST_SUMS / GROUPS / levels));
  }

  @Override
  public double[][] evaluate(double time, double[] x, double[][] levels) {
    if (time != lastTime || !Arrays.equals(x, lastPlaces)) {
      lastTime = time;
      lastPlaces = x.clone();
      conditionals = new Conditional[conditions.size()][x.length];
      for (Conditional[] row : conditionals) {
        Arrays.setAll(row, i -> new Conditional(new Origins(x[i], extremeRange)));
      }
    }
    double[][] sorted =
        workers.fill(new double[x.length][], i -> Arrays.stream(levels[i]).sorted().toArray());
    Group[] groups = new Group[GROUPS];
    workers.forEach(
        GROUPS,
        tracers,
        (tracer, g) -> {
          groups[g] = new Group(tracer, sorted);
          for (int n = g; n < conditions.size(); n += GROUPS) {
            tracer.begin(time, conditions.nodes()[n]);
            groups[g].add(n);
          }
        });
    return workers.fill(
        new double[x.length][],
        i ->
            Arrays.stream(levels[i])
                .map(level -> mean(groups, i, Sorted.countBelow(sorted[i], level)))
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

  /** The weighted sums of some conditional CDFs, by place and level. */
  private final class Group {
    private final LevelTracer tracer;
    private final double[][] levels;
    private final double[][] sums;
    private double total;

    /** For levels that increase at each place. */
    Group(LevelTracer tracer, double[][] levels) {
      this.tracer = tracer;
      this.levels = levels;
      sums = new double[levels.length][];
      Arrays.setAll(sums, i -> new double[levels[i].length]);
    }

    void add(int condition) {
      double weight = conditions.weights()[condition];
      for (int i = 0; i < levels.length; i++) {
        Conditional known = conditionals[condition][i];
        int ones = Sorted.countBelow(levels[i], known.high);
        addOnes(sums[i], ones, levels[i].length, weight);
        addBetween(condition, i, Sorted.countAtMost(levels[i], known.low), ones);
      }
      total += weight;
    }

    private void addBetween(int condition, int place, int from, int to) {
      if (from >= to) {
        return;
      }
      Conditional known = conditionals[condition][place];
      double weight = conditions.weights()[condition];
      int middle = (from + to) >>> 1;
      double level = levels[place][middle];
      double cdf = dataCdf(known.origins.of(level, tracer), conditions.nodes()[condition]);
      if (cdf >= 1) {
        known.high = Math.min(known.high, level);
        addOnes(sums[place], middle, to, weight);
        addBetween(condition, place, from, middle);
      } else if (cdf <= NEGLIGIBLE) {
        known.low = Math.max(known.low, level);
        addBetween(condition, place, middle + 1, to);
      } else {
        known.origins.expectNear(level, tracer);
        sums[place][middle] += weight * cdf;
        addBetween(condition, place, from, middle);
        addBetween(condition, place, middle + 1, to);
      }
    }
  }

  private double dataCdf(Origin origin, double[] w) {
    if (Double.isNaN(origin.value() + origin.place())) {
      return Double.NaN;
    }
    Side entry = origin.entry();
    return entry == null
        ? initial.at(origin.value(), interior.clamp(domain.wrap(origin.place())), 0, w)
        : inflows.of(entry).at(origin.value(), 0, Math.max(origin.place(), 0), w);
  }

  private static void addOnes(double[] sums, int from, int to, double weight) {
    for (int k = from; k < to; k++) {
      sums[k] += weight;
    }
  }
}
