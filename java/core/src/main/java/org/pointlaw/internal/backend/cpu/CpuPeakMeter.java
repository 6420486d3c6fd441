package org.pointlaw.internal.backend.cpu;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.backend.PeakMeter;
import org.pointlaw.internal.backend.cpu.sweep.LaneArray;
import org.pointlaw.internal.backend.cpu.sweep.Sweep;
import org.pointlaw.internal.backend.cpu.sweep.SweepBuilder;
import org.pointlaw.internal.backend.cpu.sweep.VectorShape;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.support.parallel.Workers;

/** The peaks of the threads and the vector width in use. */
final class CpuPeakMeter implements PeakMeter {
  /** Independent sums, enough to hide the latency. */
  private static final int CHAINS = 7;

  private static final int VECTORS = 192;

  /** Well beyond the caches, where the heap allows. */
  private static final long BYTES = Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 4);

  private final Workers workers;
  private final int bits;
  private double[][] blocks = {};

  CpuPeakMeter(Workers workers, int bits) {
    this.workers = workers;
    this.bits = bits;
  }

  @Override
  public double calculate(Precision precision, long rounds) {
    VectorShape shape = new VectorShape(precision, bits);
    int length = VECTORS * shape.lanes();
    // As long as fits in one compiled loop, which is less where a multiply-add is two operations.
    int depth = shape.fusesMultiplyAdd() ? 5 : 2;
    int multiplyAdds = CHAINS * depth + CHAINS - 1;
    workers.forEach(
        workers.threads(),
        thread -> {
          Sweep sweep = sweep(shape, depth, length);
          for (long n = 0; n < rounds; n++) {
            sweep.run(length);
          }
        });
    return 2.0 * multiplyAdds * length * rounds * workers.threads();
  }

  private static Sweep sweep(VectorShape shape, int depth, int length) {
    Expr[] sums = new Expr[CHAINS];
    Arrays.setAll(sums, Expr.U::shifted);
    for (int n = 0; n < CHAINS * depth; n++) {
      int chain = n % CHAINS;
      Expr factor = Expr.U.shifted((chain + 1) % CHAINS);
      sums[chain] = factor.timesPlus(2 + Math.floorDiv(n, CHAINS), sums[chain]);
    }
    Expr total = Arrays.stream(sums).reduce((a, b) -> a.timesPlus(2, b)).orElseThrow();
    SweepBuilder builder = new SweepBuilder(shape);
    int from = builder.port();
    int to = builder.port();
    SweepBuilder.Leaves values = (u, offset) -> builder.stream(from, offset * shape.lanes());
    builder.store(to, builder.evaluate(List.of(total), values).get(0));
    Sweep sweep = builder.build(length);
    sweep.bind(from, new LaneArray(shape.precision(), length + CHAINS * shape.lanes()), 0);
    sweep.bind(to, new LaneArray(shape.precision(), length), 0);
    return sweep;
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
