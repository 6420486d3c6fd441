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
  /** Each chain takes the last one's value from the iteration before, so they run side by side. */
  private static final int CHAINS = 7;

  private static final int DEPTH = 5;
  private static final int VECTORS = 256;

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
    workers.forEach(
        workers.threads(),
        thread -> {
          Runnable round = kernels.bits() == 0 ? scalarRound() : vectorRound(precision, length);
          for (long n = 0; n < rounds; n++) {
            round.run();
          }
        });
    return 2.0 * CHAINS * DEPTH * length * rounds * workers.threads();
  }

  private Runnable vectorRound(Precision precision, int length) {
    SweepBuilder builder = new SweepBuilder(new VectorShape(precision, kernels.bits()));
    int port = builder.port();
    Value value = builder.stream(port, 0);
    for (int chain = 0; chain < CHAINS; chain++) {
      for (int link = 0; link < DEPTH; link++) {
        value = value.timesPlus(0.5, builder.constant(0.5));
      }
      value = value.previous();
    }
    builder.store(port, value);
    Sweep sweep = builder.build(length);
    sweep.bind(port, new LaneArray(precision, length), 0);
    return () -> sweep.run(length);
  }

  private static Runnable scalarRound() {
    double[] values = new double[VECTORS];
    return () -> {
      for (int link = 0; link < CHAINS * DEPTH; link++) {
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
