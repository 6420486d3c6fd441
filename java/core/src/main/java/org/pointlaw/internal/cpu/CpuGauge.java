package org.pointlaw.internal.cpu;

import java.util.Arrays;
import org.pointlaw.internal.backend.Gauge;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.sweep.LaneArray;
import org.pointlaw.internal.sweep.Sweep;
import org.pointlaw.internal.sweep.SweepBuilder;
import org.pointlaw.internal.sweep.Value;
import org.pointlaw.internal.sweep.VectorShape;

/** The peaks of the threads and the vector width in use. */
final class CpuGauge implements Gauge {
  /** Independent sums, enough to hide the latency. */
  private static final int CHAINS = 7;

  private static final int VECTORS = 192;

  /** Well beyond the caches, where the heap allows. */
  private static final long BYTES = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 4);

  private final Workers workers;
  private final Kernels kernels;
  private double[][] blocks = {};

  CpuGauge(Workers workers, Kernels kernels) {
    this.workers = workers;
    this.kernels = kernels;
  }

  @Override
  public double calculate(Precision precision, long rounds) {
    int length = VECTORS * kernels.lanes(precision);
    // As long as fits in one compiled loop, which is less where a multiply-add is two operations.
    int depth = new VectorShape(precision, kernels.bits()).fusesMultiplyAdd() ? 5 : 2;
    int multiplyAdds = CHAINS * depth + CHAINS - 1;
    workers.forEach(
        workers.threads(),
        thread -> {
          Runnable round =
              kernels.bits() == 0
                  ? scalarRound(multiplyAdds)
                  : vectorRound(precision, depth, length);
          for (long n = 0; n < rounds; n++) {
            round.run();
          }
        });
    return 2.0 * multiplyAdds * length * rounds * workers.threads();
  }

  private Runnable vectorRound(Precision precision, int depth, int length) {
    SweepBuilder builder = new SweepBuilder(new VectorShape(precision, kernels.bits()));
    int lanes = builder.shape().lanes();
    int from = builder.port();
    int to = builder.port();
    Value[] sums = new Value[CHAINS];
    Arrays.setAll(sums, chain -> builder.stream(from, chain * lanes));
    for (int n = 0; n < CHAINS * depth; n++) {
      int chain = n % CHAINS;
      Value factor = builder.stream(from, (chain + 1) % CHAINS * lanes);
      sums[chain] = factor.timesPlus(2 + Math.floorDiv(n, CHAINS), sums[chain]);
    }
    builder.store(to, Arrays.stream(sums).reduce((a, b) -> a.timesPlus(2, b)).orElseThrow());
    Sweep sweep = builder.build(length);
    sweep.bind(from, new LaneArray(precision, length + CHAINS * lanes), 0);
    sweep.bind(to, new LaneArray(precision, length), 0);
    return () -> sweep.run(length);
  }

  private static Runnable scalarRound(int multiplyAdds) {
    double[] values = new double[VECTORS];
    return () -> {
      for (int link = 0; link < multiplyAdds; link++) {
        for (int i = 0; i < values.length; i++) {
          values[i] = values[i] * 0.5 + 0.5;
        }
      }
    };
  }

  @Override
  public double copy(long rounds) {
    int half = (int) (BYTES / Double.BYTES / 2 / workers.threads());
    if (blocks.length == 0) {
      blocks = new double[workers.threads()][];
      Arrays.setAll(blocks, thread -> new double[2 * half]);
    }
    workers.forEach(
        blocks.length,
        thread -> {
          for (long n = 0; n < rounds; n++) {
            System.arraycopy(blocks[thread], 0, blocks[thread], half, half);
          }
        });
    return 2.0 * half * Double.BYTES * blocks.length * rounds;
  }
}
