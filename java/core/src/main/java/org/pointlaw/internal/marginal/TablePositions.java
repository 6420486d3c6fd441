package org.pointlaw.internal.marginal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import org.pointlaw.internal.expression.Formula;

/** Chooses where to tabulate a law, by halving the gaps that interpolation serves worst. */
final class TablePositions {
  private static final int PILOT = 32;
  private static final int MOST_ADDED = 256;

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

  private TablePositions(Formula sample, double[][] nodes) {
    this.sample = sample;
    pilot = new double[Math.min(PILOT, nodes.length)][];
    Arrays.setAll(pilot, i -> nodes[(int) ((i + 0.5) * nodes.length / pilot.length)]);
  }

  /** The starting positions and some more, in order. */
  static double[] choose(Formula sample, double[] start, double[][] nodes) {
    TablePositions errors = new TablePositions(sample, nodes);
    PriorityQueue<Gap> gaps = new PriorityQueue<>(Comparator.comparingDouble(gap -> -gap.error));
    for (int i = 1; i < start.length; i++) {
      gaps.add(errors.gap(start[i - 1], start[i]));
    }
    double enough =
        TOLERANCE * (errors.greatest - errors.least) * (start[start.length - 1] - start[0]);
    DoubleStream.Builder added = DoubleStream.builder();
    for (int count = 0; count < MOST_ADDED && gaps.element().error > enough; count++) {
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
