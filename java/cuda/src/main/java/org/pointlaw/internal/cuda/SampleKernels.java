package org.pointlaw.internal.cuda;

import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Gpu;
import org.pointlaw.internal.cuda.source.KernelSource;
import org.pointlaw.internal.problem.Scheme;

/** One way to solve a batch of a job's samples on a device. */
interface SampleKernels {
  /** Takes a batch's values at an output time, by sample and cell. They last until it returns. */
  interface Sink {
    void accept(int time, DeviceArray values);
  }

  /** These kernels on one device. */
  interface Solver {
    /** Solves the samples that are drawn, and notes those that fail in the batch. */
    void solve(int samples, Sink sink);
  }

  static SampleKernels of(SampleJob job) {
    if (job.stepping().scheme() != Scheme.EXACT) {
      return new StencilSamples(job);
    }
    return job.model().equation().canShock() ? new LaxOleinikSamples(job) : new TracedSamples(job);
  }

  /** Its precision is that of the values. */
  KernelSource source();

  /** Enough samples to keep a device busy, and few enough for short launches. */
  long fullBatch(Gpu gpu);

  long bytesPerSample();

  Solver open(Arena arena, Batch batch);
}
