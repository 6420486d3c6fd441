package org.pointlaw.internal.method.sampled;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.backend.cpu.CpuBackend;
import org.pointlaw.internal.method.ErrorCause;
import org.pointlaw.internal.result.Errors;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Levels;
import org.pointlaw.internal.result.statistics.Sorted;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.parallel.Workers;

/**
 * The error that the cells and steps cause, from a few samples that are solved twice: as planned,
 * and with cells and steps of half the size.
 */
final class FinerSamples {
  /** An error of order p is 1 / (1 − 2^−p) times the difference: 2 at a shock, 2.7 at a contact. */
  private static final double SAFETY = 3;

  /** With that factor, an overshoot counts one and a half times. */
  private static final double SHARE_OF_OVERSHOOTS = 0.5;

  /** The cells on either side over which a difference is averaged, until it stands out. */
  private static final int[] REACHES = {0, 1, 4, 13};

  private static final double SIGNIFICANT = 1.5;

  /** The cells on either side that share an estimate, since a difference passes through 0. */
  private static final int NEIGHBOURS = 2;

  private final SampleJob job;
  private final Workers workers;
  private final int count;

  /** By point and sample. */
  private final double[][] planned;

  private final double[][] finer;

  /** By point: how much more the samples rise across the cell on the finer grid. */
  private final double[] steepening;

  private final Set<Integer> overshooting;

  /** Throws a {@link SampleFault} if a sample fails. */
  FinerSamples(
      SampleJob job, SampleJob refined, Overshoots overshoots, int count, Workers workers) {
    this.job = job;
    this.workers = workers;
    this.count = count;
    try (Backend cpu = new CpuBackend(workers);
        SampleSolver asPlanned = cpu.open(overshoots.watching(job));
        SampleSolver asRefined = cpu.open(overshoots.watching(refined))) {
      planned = asPlanned.solve(0, count, Progress.SILENT);
      double[][] halves = asRefined.solve(0, count, Progress.SILENT);
      steepening =
          IntStream.range(0, planned.length)
              .mapToDouble(point -> steepening(point, halves))
              .toArray();
      finer = onPlannedCells(halves);
    }
    overshooting = overshoots.takeOff(SHARE_OF_OVERSHOOTS, job, planned, finer);
  }

  /** In the middle of a smeared jump the two grids agree on the value, and both are wrong. */
  private double steepening(int point, double[][] halves) {
    int cell = point % job.grid().cells();
    if (point >= job.pointOfQuantity(0, 0) || cell == 0 || cell == job.grid().cells() - 1) {
      return 0;
    }
    IntToDoubleFunction gain =
        n ->
            2 * (halves[2 * point + 1][n] - halves[2 * point][n])
                - (planned[point + 1][n] - planned[point - 1][n]) / 2;
    return sizeOfMean(gain, -SIGNIFICANT);
  }

  /** That of a value over the samples, plus so many standard errors. */
  private double sizeOfMean(IntToDoubleFunction value, double margin) {
    double sum = 0;
    double sumOfSquares = 0;
    for (int n = 0; n < count; n++) {
      double one = value.applyAsDouble(n);
      sum += one;
      sumOfSquares += one * one;
    }
    double noise = Math.sqrt(Math.max(0, sumOfSquares - sum * sum / count));
    return Math.max(0, Math.abs(sum) + margin * noise) / count;
  }

  private double[][] onPlannedCells(double[][] halves) {
    int inCells = job.pointOfQuantity(0, 0);
    double[][] values = new double[planned.length][];
    for (int point = 0; point < values.length; point++) {
      values[point] = halves[point < inCells ? 2 * point : inCells + point];
      for (int n = 0; n < count && point < inCells; n++) {
        values[point][n] = (values[point][n] + halves[2 * point + 1][n]) / 2;
      }
    }
    return values;
  }

  /** What mostly causes the errors of an observable or a quantity. */
  ErrorCause cause(int number) {
    return overshooting.contains(number) ? ErrorCause.OVERSHOOT : ErrorCause.GRID;
  }

  /**
   * Those of the run's laws of an observable or a quantity, by time and cell.
   *
   * @param ceilings by point, what a value counts as at most
   */
  Errors[][] errors(int number, Levels levels, PointLaw[][] laws, double[] ceilings) {
    Errors[][] errors = new Errors[laws.length][];
    for (int time = 0; time < laws.length; time++) {
      int first = job.firstPoint(number) + time * laws[time].length;
      errors[time] = new Row(first, levels, laws[time], ceilings[first]).errors();
    }
    return errors;
  }

  /** The cells at one time. */
  private final class Row {
    private final int first;
    private final Levels levels;
    private final PointLaw[] laws;
    private final double ceiling;

    /**
     * By cell and sample, the differences in all the cells before it: of values, and of squares.
     */
    private final double[][] values;

    private final double[][] squares;

    /**
     * By cell and level or threshold, the net number of samples that the finer cells take past it.
     */
    private final int[][] crossings;

    Row(int first, Levels levels, PointLaw[] laws, double ceiling) {
      this.ceiling = ceiling;
      this.first = first;
      this.levels = levels;
      this.laws = laws;
      values = new double[laws.length + 1][count];
      squares = new double[laws.length + 1][count];
      for (int cell = 0; cell < laws.length; cell++) {
        double[] own = capped(planned[first + cell]);
        double[] other = capped(finer[first + cell]);
        double shift = 0;
        for (int n = 0; n < count; n++) {
          shift += (other[n] - own[n]) / count;
        }
        for (int n = 0; n < count; n++) {
          double before = own[n] - laws[cell].mean();
          double after = other[n] - shift - laws[cell].mean();
          values[cell + 1][n] = values[cell][n] + (other[n] - own[n]);
          squares[cell + 1][n] = squares[cell][n] + (after * after - before * before);
        }
      }
      crossings = workers.fill(new int[laws.length][], this::crossings);
    }

    private double[] capped(double[] samples) {
      double[] copy = new double[count];
      Arrays.setAll(copy, n -> Math.min(samples[n], ceiling));
      return copy;
    }

    private int[] crossings(int cell) {
      double[] thresholds = levels.thresholds();
      int[] net = new int[levels.count() + 1 + thresholds.length];
      for (int n = 0; n < count; n++) {
        double own = planned[first + cell][n] - levels.rounding();
        double other = finer[first + cell][n] - levels.rounding();
        net[levelsBelow(own)]++;
        net[levelsBelow(other)]--;
        for (int i = 0; i < thresholds.length; i++) {
          net[levels.count() + 1 + i] +=
              (own > thresholds[i] ? 1 : 0) - (other > thresholds[i] ? 1 : 0);
        }
      }
      for (int k = 1; k <= levels.count(); k++) {
        net[k] += net[k - 1];
      }
      return net;
    }

    private int levelsBelow(double value) {
      return (int)
          Math.max(
              0,
              Math.min(
                  levels.count(), Math.ceil((value - levels.range().low()) / levels.spacing())));
    }

    Errors[] errors() {
      return Errors.spread(workers.fill(new Errors[laws.length], this::at), NEIGHBOURS, SAFETY);
    }

    private Errors at(int cell) {
      double[] own = capped(planned[first + cell]);
      double[] other = capped(finer[first + cell]);
      Arrays.sort(own);
      Arrays.sort(other);
      PointLaw law = laws[cell];
      double mean = Math.max(ofMean(values, cell), steepening[first + cell]);
      double cdf = levels.densest(law) * mean;
      for (int k = 0; k < levels.count(); k++) {
        cdf = Math.max(cdf, shareCrossing(k, cell));
      }
      double[] quantiles =
          Arrays.stream(levels.probabilities())
              .map(p -> Math.max(mean, shiftAt(p, own, other)))
              .toArray();
      double[] exceedance = new double[levels.thresholds().length];
      for (int i = 0; i < exceedance.length; i++) {
        double shift = Math.max(mean, shiftAt(1 - law.exceedance()[i], own, other));
        exceedance[i] =
            Math.max(
                shareCrossing(levels.count() + 1 + i, cell),
                levels.densityAt(law, Math.min(levels.thresholds()[i], ceiling - levels.spacing()))
                    * shift);
      }
      return new Errors(mean, ofMean(squares, cell), cdf, quantiles, exceedance);
    }

    /**
     * A shock in one sample differs much, but both ways, and over all samples that cancels. So a
     * mean counts where it stands out from its noise, or else is taken over more cells.
     */
    private double ofMean(double[][] sums, int cell) {
      double largest = 0;
      for (int reach : REACHES) {
        int from = Math.max(0, cell - reach);
        int to = Math.min(laws.length, cell + reach + 1);
        double margin = reach == REACHES[REACHES.length - 1] ? 0.5 : -SIGNIFICANT;
        largest =
            Math.max(largest, sizeOfMean(n -> sums[to][n] - sums[from][n], margin) / (to - from));
      }
      return largest;
    }

    /** One sample may be chance, unless the cells around have more. */
    private double shareCrossing(int level, int cell) {
      int from = Math.max(0, cell - NEIGHBOURS);
      int to = Math.min(laws.length, cell + NEIGHBOURS + 1);
      double around = 0;
      for (int near = from; near < to; near++) {
        around += (double) crossings[near][level] / (to - from);
      }
      return Math.max(Math.abs(around), Math.abs(crossings[cell][level]) - 1) / count;
    }

    /** Of the sorted samples on either side of a probability. */
    private double shiftAt(double probability, double[] own, double[] other) {
      int last =
          Math.max(
              0, Math.min(Sorted.countBelow(own, ceiling), Sorted.countBelow(other, ceiling)) - 1);
      int below = (int) Math.max(0, Math.min(last, probability * count - 0.5));
      int above = Math.min(last, below + 1);
      return (Math.abs(own[below] - other[below]) + Math.abs(own[above] - other[above])) / 2;
    }
  }
}
