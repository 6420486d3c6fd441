package org.pointlaw.internal.plan.marginal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.expression.enclosure.BreakPoints.Cuts;

/**
 * Chooses where to tabulate a law, at the data's break points, and then by halving the gaps that
 * interpolation serves worst.
 */
final class TablePositions {
  /** Data with more break points than this can't be followed by a table. */
  static final int MOST_CUTS = 2048;

  private static final int MOST_ADDED = 256;

  /** Mixing rows is of lower order than moving their quantiles, so it needs this many. */
  private static final int ROWS_TO_MIX = 1025;

  /** The L1 error at which a gap is left alone, relative to the data's spread times the length. */
  private static final double TOLERANCE = 2e-8;

  private record Gap(double from, double to, double error) {
    double middle() {
      return (from + to) / 2;
    }
  }

  private final Formula sample;
  private final double[][] pilot;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  private TablePositions(Formula sample, double[][] pilot) {
    this.sample = sample;
    this.pilot = pilot;
  }

  /** About how many positions {@link #choose} gives. */
  static int usualCount(Data data, boolean mixed) {
    return MOST_ADDED + (mixed ? ROWS_TO_MIX : data.positions().length);
  }

  /** The break points that are the same in every sample. */
  static Cuts cuts(Expr sample, double[] positions) {
    Interval extent = new Interval(positions[0], positions[positions.length - 1]);
    return new BreakPoints(List.of(sample), Expr.X, Kind.RANDOM)
        .in(extent, Formula.NO_VARIABLES, MOST_CUTS);
  }

  /** The data's starting positions and some more, in order, judged by some samples. */
  static double[] choose(Data data, double[][] pilot, boolean mixed) {
    double[] given = data.positions();
    Cuts cuts = cuts(data.sample(), given);
    double[] start =
        cuts.among(
            mixed ? new Interval(given[0], given[given.length - 1]).points(ROWS_TO_MIX) : given);
    TablePositions errors = new TablePositions(Formula.of(data.sample()), pilot);
    int most = MOST_ADDED + Math.min(MOST_CUTS, 8 * cuts.places().length);
    PriorityQueue<Gap> gaps = new PriorityQueue<>(Comparator.comparingDouble(gap -> -gap.error));
    for (int i = 1; i < start.length; i++) {
      gaps.add(errors.gap(start[i - 1], start[i]));
    }
    double enough =
        TOLERANCE * (errors.greatest - errors.least) * (start[start.length - 1] - start[0]);
    DoubleStream.Builder added = DoubleStream.builder();
    for (int count = 0; count < most && gaps.element().error > enough; count++) {
      Gap worst = gaps.remove();
      added.add(worst.middle());
      gaps.add(errors.gap(worst.from, worst.middle()));
      gaps.add(errors.gap(worst.middle(), worst.to));
    }
    return DoubleStream.concat(Arrays.stream(start), added.build()).sorted().distinct().toArray();
  }

  /** Read off centre, since a jump at the very middle may take the mean value there. */
  private Gap gap(double from, double to) {
    double share = 0.4;
    double bend = 0;
    for (double[] w : pilot) {
      double first = sample.at(0, from, 0, w);
      double last = sample.at(0, to, 0, w);
      bend +=
          Math.abs(sample.at(0, from + share * (to - from), 0, w) - first - share * (last - first));
      least = Math.min(least, first);
      greatest = Math.max(greatest, first);
    }
    return new Gap(from, to, bend / pilot.length * (to - from));
  }
}
