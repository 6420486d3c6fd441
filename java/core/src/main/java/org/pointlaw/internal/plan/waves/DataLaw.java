package org.pointlaw.internal.plan.waves;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.result.statistics.Bins;

/** The law of the waves' data, at any places together. Thread-safe. */
public interface DataLaw {
  /** The law of the first of two waves in one cell, and the second in any. */
  interface Pairs {
    PairMoments moments(int firstCell, int secondCell);

    /** By cell of the second wave, the mass in each of its bins while the first is in one bin. */
    double[][] strips(int firstCell, Bins bin, Bins axis);
  }

  /** The law of the data at the feet of the arrivals. */
  JointLaw at(List<TracedWave> arrivals);

  /** How the law was found, for the user. */
  String origin();

  /** The least probability in a tail that is resolved; 0 if only rounding limits it. */
  default double resolution() {
    return 0;
  }

  /** About the largest error of a CDF that follows from it. */
  default double error() {
    return 0;
  }

  /** The two-point law of the first two waves, at time 0. */
  default Pairs pairs(double[] centres) {
    int cells = centres.length;
    JointLaw all =
        at(
            IntStream.range(0, 2 * cells)
                .mapToObj(n -> TracedWave.atStart(n / cells, centres[n % cells]))
                .toList());
    double[] variances = new double[2 * cells];
    Arrays.setAll(variances, n -> all.covariance(n, n));
    return new Pairs() {
      @Override
      public PairMoments moments(int x, int y) {
        return new PairMoments(
            all.mean(x),
            all.mean(cells + y),
            variances[x],
            variances[cells + y],
            all.covariance(x, cells + y));
      }

      @Override
      public double[][] strips(int x, Bins bin, Bins axis) {
        return all.strips(x, bin, cells, cells, axis);
      }
    };
  }
}
