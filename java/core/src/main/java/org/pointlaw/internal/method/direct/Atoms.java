package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.plan.marginal.LawField;
import org.pointlaw.internal.result.statistics.PiecewiseCdf;
import org.pointlaw.internal.result.statistics.Sorted;

/**
 * The values that the data take with positive probability over some stretch, such as 0 outside a
 * bump. A stencil knows only between which levels such mass lies; this puts it back in its place.
 */
record Atoms(double[] values) {
  private static final int POSITIONS = 129;
  private static final int PROBABILITIES = 64;

  static Atoms of(ScalarStudy study, double rounding) {
    DoubleStream.Builder found = DoubleStream.builder();
    collect(study.marginals().initial(), study.problem().domain().interior(), rounding, found);
    Interval times = new Interval(0, study.problem().output().lastTime());
    study.marginals().inflows().values().forEach(law -> collect(law, times, rounding, found));
    return new Atoms(repeated(found.build().sorted().toArray(), rounding));
  }

  private static void collect(
      LawField law, Interval extent, double rounding, DoubleStream.Builder into) {
    double[] probabilities =
        new Interval(0.5 / PROBABILITIES, 1 - 0.5 / PROBABILITIES).points(PROBABILITIES);
    for (double position : extent.points(POSITIONS)) {
      Arrays.stream(repeated(law.summary(position, probabilities).quantiles(), rounding))
          .forEach(into);
    }
  }

  /** The middle value of each run of two or more equal ones. */
  private static double[] repeated(double[] sorted, double rounding) {
    DoubleStream.Builder values = DoubleStream.builder();
    int first = 0;
    while (first < sorted.length) {
      int end = first + 1;
      while (end < sorted.length && sorted[end] <= sorted[first] + rounding) {
        end++;
      }
      if (end - first > 1) {
        values.add(sorted[(first + end) / 2]);
      }
      first = end;
    }
    return values.build().toArray();
  }

  /** The CDF through the given points, with the excess mass of an atom's cell at the atom. */
  PiecewiseCdf restore(double[] levels, double[] cdf) {
    double[] knots = new double[levels.length + 2 * values.length];
    double[] heights = new double[knots.length];
    int size = 0;
    for (int k = 0; k < levels.length; k++) {
      int atom = k == 0 ? values.length : Sorted.countAtMost(values, levels[k - 1]);
      boolean alone = atom + 1 >= values.length || values[atom + 1] > levels[k];
      if (atom < values.length && values[atom] <= levels[k] && alone) {
        double mass = cdf[k] - cdf[k - 1];
        double excess = Math.max(0, mass - Math.max(massOf(cdf, k - 1), massOf(cdf, k + 1)));
        double share = (values[atom] - levels[k - 1]) / (levels[k] - levels[k - 1]);
        for (double height : new double[] {0, excess}) {
          knots[size] = values[atom];
          heights[size++] = cdf[k - 1] + share * (mass - excess) + height;
        }
      }
      knots[size] = levels[k];
      heights[size++] = cdf[k];
    }
    return new PiecewiseCdf(Arrays.copyOf(knots, size), Arrays.copyOf(heights, size));
  }

  private static double massOf(double[] cdf, int cell) {
    return cell > 0 && cell < cdf.length ? Math.max(0, cdf[cell] - cdf[cell - 1]) : 0;
  }
}
