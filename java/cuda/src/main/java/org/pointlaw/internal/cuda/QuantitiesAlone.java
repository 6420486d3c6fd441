package org.pointlaw.internal.cuda;

import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Gpu;
import org.pointlaw.internal.cuda.source.KernelSource;
import org.pointlaw.internal.problem.Settings.Precision;

/** Solves a subsystem, and gives so many quantities of each sample and nothing of its cells. */
record QuantitiesAlone(SampleKernels kernels, int count) implements SampleKernels {
  @Override
  public KernelSource source() {
    return kernels.source();
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public long fullBatch(Gpu gpu) {
    return kernels.fullBatch(gpu);
  }

  @Override
  public long bytesPerSample() {
    return kernels.bytesPerSample() + (long) Double.BYTES * count;
  }

  @Override
  public Solver open(Arena arena, Batch batch) {
    Solver solver = kernels.open(arena, batch);
    DeviceArray quantities = arena.doubles((long) batch.capacity() * count);
    return new Solver() {
      @Override
      public void start(int samples) {
        solver.start(samples);
      }

      @Override
      public DeviceArray valuesAt(int time, int samples) {
        solver.valuesAt(time, samples);
        solver.reportQuantities(time, samples, quantities, count);
        return quantities;
      }
    };
  }
}
