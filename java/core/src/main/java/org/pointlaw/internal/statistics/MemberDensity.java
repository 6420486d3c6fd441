package org.pointlaw.internal.statistics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pointlaw.internal.problem.Estimator;

/**
 * The density of the law that measured values stand for. Such values are rounded, so many are
 * equal. A tie is an atom only if it stands out from the ties beside it, or if few values occur at
 * all. Every other is spread over the gap to its neighbours, and then smoothed with the rest.
 */
public final class MemberDensity {
  /** Fewer values than this are a choice among some, and not a rounded continuum. */
  private static final int FEWEST_ROUNDED = 8;

  /** An atom has this many times its larger neighbour's members, and more than chance adds. */
  private static final double PROMINENCE = 1.5;

  private static final double DEVIATIONS = 4;

  private final Levels levels;
  private final long members;

  /** The levels that have members nearest to them, and how many. */
  private final int[] occupied;

  private final double[] counts;

  private MemberDensity(Levels levels, double[] histogram, long members) {
    this.levels = levels;
    this.members = members;
    double perDensity = levels.spacing() * members;
    occupied =
        IntStream.range(0, histogram.length)
            .filter(k -> histogram[k] * perDensity > 1e-9)
            .toArray();
    counts = Arrays.stream(occupied).mapToDouble(k -> histogram[k] * perDensity).toArray();
  }

  /** From the histogram of so many members, at the levels. It keeps the same mass. */
  public static double[] of(Levels levels, double[] histogram, long members, Estimator estimator) {
    MemberDensity law = new MemberDensity(levels, histogram, members);
    if (law.occupied.length < 2 || estimator.isHistogram()) {
      return histogram;
    }
    PiecewiseCdf untied = law.untied();
    DoubleUnaryOperator correction =
        new KernelDensity(untied, members, levels, estimator).densityCorrection();
    double mass = Arrays.stream(histogram).sum();
    double whole = untied.values()[untied.values().length - 1];
    double[] density = new double[histogram.length];
    double below = 0;
    for (int k = 0; k < density.length; k++) {
      double edge = law.level(k + 0.5);
      double above =
          Math.max(below, Math.min(whole, untied.at(edge) + correction.applyAsDouble(edge)));
      density[k] = (above - below) / whole * mass;
      below = above;
    }
    return density;
  }

  private PiecewiseCdf untied() {
    int last = occupied.length - 1;
    double resolution =
        IntStream.range(0, last)
                .map(i -> occupied[i + 1] - occupied[i])
                .sorted()
                .toArray()[(last - 1) / 2]
            + 1.0;
    DoubleStream.Builder knots = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    double below = 0;
    for (int i = 0; i <= last; i++) {
      // Only a tie shows a resolution. A lone value stays by its level.
      double reach = isAtom(i) ? 0 : counts[i] > 1.5 ? resolution : 1;
      double before = Math.min(reach, i == 0 ? 1 : occupied[i] - occupied[i - 1]);
      double after = Math.min(reach, i == last ? 1 : occupied[i + 1] - occupied[i]);
      knots.add(level(occupied[i] - before / 2)).add(level(occupied[i] + after / 2));
      values.add(below / members).add((below + counts[i]) / members);
      below += counts[i];
    }
    return new PiecewiseCdf(knots.build().toArray(), values.build().toArray());
  }

  private boolean isAtom(int i) {
    double beside = Math.max(i > 0 ? counts[i - 1] : 0, i + 1 < counts.length ? counts[i + 1] : 0);
    boolean few =
        counts.length < FEWEST_ROUNDED
            && occupied[counts.length - 1] - occupied[0] >= counts.length;
    return counts[i] > 1.5
        && (few || counts[i] > PROMINENCE * beside + DEVIATIONS * Math.sqrt(beside));
  }

  private double level(double index) {
    return levels.range().low() + index * levels.spacing();
  }
}
