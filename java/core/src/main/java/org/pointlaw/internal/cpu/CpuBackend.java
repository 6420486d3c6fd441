package org.pointlaw.internal.cpu;

import java.util.OptionalInt;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.CdfEvaluator;
import org.pointlaw.internal.backend.CharacteristicJob;
import org.pointlaw.internal.backend.Gauge;
import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.backend.GridSolver;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.backend.SystemSolver;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.sweep.VectorShape;

/** Threads and vector instructions. The number of threads changes no bit of a result. */
public final class CpuBackend implements Backend {
  /** The system property that narrows the vectors: 128, 256, or 0 for the scalar kernels. */
  public static final String VECTOR_BITS = "pointlaw.vectorBits";

  private final Workers workers;
  private final Kernels kernels;
  private final String kernelsInUse;

  /** Uses the widest vectors that the hardware has and {@link #VECTOR_BITS} allows. */
  public CpuBackend(Workers workers) {
    this(workers, Integer.getInteger(VECTOR_BITS, Integer.MAX_VALUE));
  }

  /** Uses vectors of at most so many bits; for fewer than 128, the scalar kernels. */
  public CpuBackend(Workers workers, int mostBits) {
    this.workers = workers;
    OptionalInt available = VectorShape.preferredBits();
    int bits = Integer.highestOneBit(Math.min(available.orElse(0), Math.max(mostBits, 0)));
    kernels = new Kernels(bits < 128 ? 0 : bits);
    if (available.isEmpty()) {
      kernelsInUse = "scalar kernels (no vector unit, or no --add-modules jdk.incubator.vector)";
    } else {
      kernelsInUse = bits < 128 ? "scalar kernels" : bits + "-bit vectors";
    }
  }

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public String description() {
    return workers.threads() + (workers.threads() == 1 ? " thread, " : " threads, ") + kernelsInUse;
  }

  @Override
  public SampleSolver open(SampleJob job) {
    if (job.stepping().scheme() != Scheme.EXACT) {
      Kernels able = kernels.ableToSolve(job.model().equation());
      int lanes = able.lanes(job.stepping().precision());
      return new SampleRounds(job, workers, lanes, () -> new StencilBatch(job, able));
    }
    if (job.model().equation().canShock()) {
      return new SampleRounds(job, workers, 1, () -> new LaxOleinik(job));
    }
    return new SampleRounds(job, workers, 1, TracedSample.factory(job, workers));
  }

  @Override
  public SystemSolver open(SystemJob job) {
    return new SystemBatches(job, workers, kernels.ableToSolve(job.system().outline()));
  }

  @Override
  public GridSolver open(GridJob job) {
    return job.coupling() == GridJob.Coupling.NONE
        ? new LineGrid(job, workers, kernels)
        : new PlaneGrid(job, workers, kernels);
  }

  @Override
  public CdfEvaluator open(CharacteristicJob job) {
    return new TracedCdf(job, workers);
  }

  @Override
  public Gauge gauge() {
    return new CpuGauge(workers, kernels);
  }

  @Override
  public boolean isEmulated() {
    return false;
  }

  @Override
  public void close() {}
}
