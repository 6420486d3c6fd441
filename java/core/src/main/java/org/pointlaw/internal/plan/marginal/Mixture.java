package org.pointlaw.internal.plan.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.marginal.LawField.Summary;
import org.pointlaw.internal.problem.distribution.Moments;
import org.pointlaw.internal.problem.sampling.Scores;
import org.pointlaw.internal.result.statistics.PiecewiseCdf;
import org.pointlaw.internal.result.statistics.Sorted;

/**
 * A law that is a weighted sum of conditional laws. In each, the data are a function of one
 * variable, which is known at some of its values. The function need not be monotone: each stretch
 * between two values spreads its probability over what the data run through there, and a stretch on
 * which they are constant is an atom. Immutable.
 */
final class Mixture implements LawField.Local {
  private static final int MOST_ATOMS = 1024;
  private static final int MOST_ROUNDS = 24;
  private static final int MOST_PARTS = 32;
  private static final int FIRST_LEVELS = 64;

  /** A quantile's bracket is narrowed to this step of the normal {@link Scores}' coordinate. */
  private static final double QUANTILE_STEP = 1e-3;

  /**
   * One conditional law.
   *
   * @param values the data, in the order of the variable
   * @param below the variable's probability up to each value, from 0 to 1
   */
  record Line(double weight, double[] values, double[] below) {}

  private final List<Line> lines;
  private final Moments moments;

  /** Levels to start a search from: the ends, each atom and a value just below, and some others. */
  private final double[] seeds;

  Mixture(List<Line> lines, Moments moments) {
    this.lines = lines;
    this.moments = moments;
    seeds = seeds(lines);
  }

  private static double[] seeds(List<Line> lines) {
    SortedSet<Double> levels = new TreeSet<>();
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    double lastAtom = Double.NaN;
    for (Line line : lines) {
      double[] u = line.values;
      for (int i = 0; i < u.length; i++) {
        least = u[i] < least ? u[i] : least;
        greatest = u[i] > greatest ? u[i] : greatest;
        if (i > 0 && u[i] == u[i - 1] && u[i] != lastAtom && levels.size() < 2 * MOST_ATOMS) {
          lastAtom = u[i];
          if (line.weight * (line.below[i] - line.below[i - 1]) > 0) {
            levels.addAll(List.of(Math.nextDown(u[i]), u[i] + 0.0));
          } else {
            lastAtom = Double.NaN;
          }
        }
      }
    }
    double[] middle = lines.get(lines.size() / 2).values;
    for (int i = 0; i < middle.length; i += 1 + middle.length / FIRST_LEVELS) {
      levels.add(middle[i] + 0.0);
    }
    levels.addAll(List.of(Math.nextDown(least), least + 0.0, greatest + 0.0));
    return levels.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public double[] cdf(double[] levels) {
    double[] sorted = Arrays.stream(levels).filter(u -> !Double.isNaN(u)).sorted().toArray();
    double[] found = atIncreasing(sorted);
    return Arrays.stream(levels)
        .map(
            u ->
                Double.isNaN(u)
                    ? u
                    : found[Sorted.countAtMost(sorted, Math.min(u, sorted[sorted.length - 1])) - 1])
        .toArray();
  }

  private double[] atIncreasing(double[] levels) {
    double[] whole = new double[levels.length + 1];
    double[] cdf = new double[levels.length];
    for (Line line : lines) {
      add(line, levels, whole, cdf);
    }
    double total = 0;
    for (double mass : whole) {
      total += mass;
    }
    double below = 0;
    for (int k = 0; k < cdf.length; k++) {
      below += whole[k];
      cdf[k] = Math.min(1, Math.max((below + cdf[k]) / total, k == 0 ? 0 : cdf[k - 1]));
    }
    return cdf;
  }

  /** A stretch counts in part at the levels inside it, and as a whole from the next one on. */
  private static void add(Line line, double[] levels, double[] whole, double[] partial) {
    double[] u = line.values;
    int next = Sorted.countBelow(levels, u[0]);
    for (int i = 0; i + 1 < u.length; i++) {
      int previous = next;
      while (next < levels.length && levels[next] < u[i + 1]) {
        next++;
      }
      while (next > 0 && levels[next - 1] >= u[i + 1]) {
        next--;
      }
      double mass = line.weight * (line.below[i + 1] - line.below[i]);
      whole[Math.max(previous, next)] += mass;
      if (next != previous && mass > 0) {
        double bend = bend(line, i);
        double inverse = 1 / (u[i + 1] - u[i]);
        for (int k = Math.min(previous, next); k < Math.max(previous, next); k++) {
          double s = (levels[k] - u[i]) * inverse;
          double share = s - bend * s * (1 - s);
          partial[k] += mass * (inverse > 0 ? share : 1 - share);
        }
      }
    }
  }

  /** How the probability curves over a stretch, from its neighbours; 0 at a kink or a turn. */
  private static double bend(Line line, int i) {
    double[] u = line.values;
    double[] p = line.below;
    if (i == 0 || i + 2 == u.length) {
      return 0;
    }
    double width = u[i + 1] - u[i];
    double before = u[i] - u[i - 1];
    double after = u[i + 2] - u[i + 1];
    if (!(before * width > 0 && after * width > 0 && p[i - 1] < p[i] && p[i + 1] < p[i + 2])) {
      return 0;
    }
    double slope = (p[i + 1] - p[i]) / width;
    double left = (slope - (p[i] - p[i - 1]) / before) / (before + width);
    double right = ((p[i + 2] - p[i + 1]) / after - slope) / (width + after);
    double curvature = left * right > 0 ? Math.copySign(Math.sqrt(left * right), left) : 0;
    return Math.max(-1, Math.min(1, curvature * width / slope));
  }

  @Override
  public Summary summary(double[] probabilities) {
    double[] wanted = Arrays.stream(probabilities).sorted().toArray();
    PiecewiseCdf cdf =
        refined(
            QUANTILE_STEP,
            gap -> Sorted.countAtMost(wanted, gap.high()) > Sorted.countAtMost(wanted, gap.low()));
    return new Summary(moments, cdf.quantiles(probabilities));
  }

  /** The whole CDF, at levels whose probabilities are about so far apart in their coordinate. */
  PiecewiseCdf profile(double step) {
    return refined(step, gap -> true);
  }

  /** Divides the gaps between levels whose probabilities matter, and are too far apart. */
  private PiecewiseCdf refined(double step, Predicate<Interval> matters) {
    PiecewiseCdf known = new PiecewiseCdf(seeds, atIncreasing(seeds));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] added = between(known, step, matters);
      if (added.length == 0) {
        break;
      }
      known = merged(known, new PiecewiseCdf(added, atIncreasing(added)));
    }
    double[] knots = known.knots().clone();
    for (int k = 1; k < knots.length; k++) {
      knots[k - 1] = Math.nextUp(knots[k - 1]) == knots[k] ? knots[k] : knots[k - 1];
    }
    return new PiecewiseCdf(knots, known.values());
  }

  private static double[] between(PiecewiseCdf known, double step, Predicate<Interval> matters) {
    double[] levels = known.knots();
    double[] cdf = known.values();
    DoubleStream.Builder added = DoubleStream.builder();
    for (int k = 1; k < levels.length; k++) {
      Interval gap = new Interval(levels[k - 1], levels[k]);
      // A gap that is small beside its tail is a small step too, which spares working that out.
      double tail = Math.min(cdf[k - 1], 1 - cdf[k]);
      boolean open =
          cdf[k] - cdf[k - 1] > Math.max(1e-14, 4 * step * tail)
              && gap.width() > 2 * MOST_PARTS * Math.ulp(gap.magnitude())
              && matters.test(new Interval(cdf[k - 1], cdf[k]));
      double steps = open ? (Scores.coordinate(cdf[k]) - Scores.coordinate(cdf[k - 1])) / step : 0;
      int parts = steps > 2 ? (int) Math.min(MOST_PARTS, steps + 1) : 1;
      for (int part = 1; part < parts; part++) {
        added.add(gap.at((double) part / parts));
      }
    }
    return added.build().toArray();
  }

  private static PiecewiseCdf merged(PiecewiseCdf first, PiecewiseCdf second) {
    double[] knots = new double[first.knots().length + second.knots().length];
    double[] values = new double[knots.length];
    for (int k = 0, i = 0, j = 0; k < knots.length; k++) {
      boolean fromFirst =
          j == second.knots().length
              || (i < first.knots().length && first.knots()[i] < second.knots()[j]);
      knots[k] = fromFirst ? first.knots()[i] : second.knots()[j];
      values[k] =
          Math.max(
              fromFirst ? first.values()[i++] : second.values()[j++], k == 0 ? 0 : values[k - 1]);
    }
    return new PiecewiseCdf(knots, values);
  }
}
