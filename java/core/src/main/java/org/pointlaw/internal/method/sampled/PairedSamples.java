package org.pointlaw.internal.method.sampled;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.problem.sampling.PickFreeze;
import org.pointlaw.internal.result.SobolIndices;
import org.pointlaw.internal.result.statistics.SobolSums;
import org.pointlaw.internal.result.statistics.Tallies;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.parallel.Workers;
import org.pointlaw.internal.support.state.Snapshot;
import org.pointlaw.internal.support.state.Snapshot.Column;

/** The sums for the Sobol indices at every point. They have one pair for each tallied sample. */
final class PairedSamples {
  private static final String SUMS = "sobol_sums";
  private static final String ORIGINS = "sobol_origin";

  /** The values that are held at once, unless the fewest pairs have more. */
  private static final long VALUES_AT_ONCE = 1 << 21;

  private static final int FEWEST_PAIRS = 16;

  private final PickFreeze design;
  private final Workers workers;
  private final SobolSums[] sums;

  /** By point. A first time that has not come is cut off at the output time. */
  private final double[] ceilings;

  /** The tallies' origins, once there are any. */
  private double @Nullable [] origins;

  private long end;

  PairedSamples(PickFreeze design, Workers workers, double[] ceilings, long first) {
    this.ceilings = ceilings;
    this.design = design;
    this.workers = workers;
    sums =
        Stream.generate(() -> new SobolSums(design.inputs()))
            .limit(ceilings.length)
            .toArray(SobolSums[]::new);
    end = first;
  }

  /** The solves that the pairs up to {@code target} still need. */
  long solvesUpTo(long target) {
    return (target - end) * design.perPair();
  }

  /** Adds the pairs up to {@code target}, with a solver of the design's points. */
  void growTo(long target, SampleSolver solver, Tallies tallies, Progress progress) {
    if (origins == null) {
      origins =
          IntStream.range(0, sums.length)
              .mapToDouble(point -> Math.min(ceilings[point], tallies.get(point).origin()))
              .toArray();
    }
    double[] from = origins;
    int each = design.perPair();
    long most = FEWEST_PAIRS * Math.max(1, VALUES_AT_ONCE / FEWEST_PAIRS / each / sums.length);
    while (end < target) {
      long first = end;
      int pairs = (int) Math.min(most, target - first);
      double[][] values = solver.solve(first * each, pairs * each, progress);
      workers.forEach(
          sums.length,
          point -> {
            Arrays.setAll(values[point], n -> Math.min(ceilings[point], values[point][n]));
            for (int n = 0; n < pairs; n++) {
              sums[point].accept(first + n, values[point], n * each, from[point]);
            }
          });
      end += pairs;
    }
  }

  SobolIndices indices(int point, double rounding) {
    return sums[point].indices(rounding);
  }

  Map<String, Column> columns() {
    double[] from = Objects.requireNonNull(origins);
    return new TreeMap<>(
        Map.of(
            SUMS, new Column(SobolSums.width(design.inputs()), point -> sums[point].sums()),
            ORIGINS, new Column(1, point -> new double[] {from[point]})));
  }

  /** Adds saved pairs, which must be the next ones. */
  void load(Snapshot saved, long count) {
    Column theirs = saved.column(ORIGINS, 1);
    Column more = saved.column(SUMS, SobolSums.width(design.inputs()));
    double[] its =
        IntStream.range(0, sums.length)
            .mapToDouble(point -> theirs.row().apply(point)[0])
            .toArray();
    double[] own = origins == null ? its : origins;
    workers.forEach(
        sums.length,
        point -> sums[point].combine(more.row().apply(point), its[point] - own[point]));
    origins = own;
    end += count;
  }
}
