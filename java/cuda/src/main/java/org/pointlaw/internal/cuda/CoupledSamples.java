package org.pointlaw.internal.cuda;

import static org.pointlaw.internal.cuda.BatchStatus.NO_FAILURE;
import static org.pointlaw.internal.cuda.StencilSamples.CLOCK_DOUBLES;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.backend.SystemSolver;
import org.pointlaw.internal.cpu.CpuBackend;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Element;
import org.pointlaw.internal.cuda.driver.Gpu;
import org.pointlaw.internal.cuda.driver.Program;
import org.pointlaw.internal.cuda.source.KernelSource;
import org.pointlaw.internal.cuda.source.SystemFunctions;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Side;

/** Solves samples of a coupled system with {@code system_samples.cu}. */
final class CoupledSamples implements SystemSolver {
  private static final int MOST_THREADS = 256;

  /** Every device gives a block 48 KiB, and planning takes a little. */
  private static final int SHARED_BYTES = 47 << 10;

  private static final int SAMPLES_PER_MULTIPROCESSOR = 32;

  /**
   * Where a sample's arrays lie.
   *
   * @param coefficients those of a cell that are not constants
   */
  private record Layout(
      int threads,
      long values,
      int coefficients,
      boolean stateOnChip,
      boolean coefficientsOnChip,
      long spare) {
    static Layout of(SystemJob job) {
      long cells = job.domain().cells();
      long values = job.system().size() * cells;
      int coefficients = Math.max(1, job.upwinding().coefficients().size());
      int room = SHARED_BYTES / Element.of(job.stepping().precision()).bytes();
      boolean state = 2 * values <= room;
      boolean both = 2 * values + coefficients * cells <= room;
      long rounds = (cells + MOST_THREADS - 1) / MOST_THREADS;
      int threads = Gpu.WARP * (int) ((cells + rounds * Gpu.WARP - 1) / (rounds * Gpu.WARP));
      return new Layout(
          threads,
          values,
          coefficients,
          state,
          both,
          (state ? 0 : values) + (both ? 0 : coefficients * cells));
    }
  }

  private final SystemJob job;
  private final Workers workers;
  private final Layout layout;
  private final int stride;
  private final long costPerStep;
  private final PerDevice<Part> devices;

  CoupledSamples(SystemJob job, List<Gpu> gpus, Workers workers) {
    this.job = job;
    this.workers = workers;
    layout = Layout.of(job);
    stride = stride(job);
    costPerStep =
        new SystemFunctions(job).cost()
            * job.domain().cells()
            * job.stepping().scheme().stages().size();
    KernelSource source = source(job);
    devices = new PerDevice<>(gpus, arena -> new Part(arena, source));
  }

  private static int stride(SystemJob job) {
    return Math.max(1, DeviceDraws.stride(job.variables()));
  }

  static KernelSource source(SystemJob job) {
    Layout layout = Layout.of(job);
    Domain domain = job.domain();
    Map<Side, Expr> fed = new EnumMap<>(Side.class);
    job.system().inflows().keySet().forEach(side -> fed.put(side, Expr.ZERO));
    KernelSource source = new KernelSource("system_samples.cu", job.stepping().precision());
    Definitions.ofDomain(
        source, new Domain(domain.extent(), domain.cells(), domain.periodic(), fed));
    Definitions.ofScheme(source, job.stepping());
    Definitions.ofSteps(source, job.stepping(), job.stepLimit());
    // The planner reads these only for a flux.
    Definitions.ofData(source, Expr.ZERO, fed);
    source
        .function("speed", Expr.ZERO)
        .constant("kHasFlux", false)
        .constants("kInflections", new double[0])
        .constants("kProbes", new double[0])
        .constant("kThreads", layout.threads)
        .constant("kStride", stride(job))
        .constant("kComponents", job.system().size())
        .constant("kEntries", Math.max(1, job.upwinding().entries().size()))
        .constant("kCoefficients", layout.coefficients)
        .constant("kStateOnChip", layout.stateOnChip)
        .constant("kCoefficientsOnChip", layout.coefficientsOnChip)
        .add("constexpr long long kSpare = " + layout.spare + ";")
        .constant("kMatrixMoves", job.matrixMoves())
        .constant("kVariesInTime", job.isUnsteady())
        .constant("kPlansEveryStep", job.plansEveryStep());
    new SystemFunctions(job).addTo(source);
    return source;
  }

  /** What one device holds. */
  private final class Part {
    final Gpu gpu;
    final int capacity;
    final Program program;
    final DeviceArray variables;
    final DeviceArray values;
    final DeviceArray spare;
    final DeviceArray clocks;
    final BatchStatus status;

    Part(Arena arena, KernelSource source) {
      gpu = arena.gpu();
      Element real = Element.of(job.stepping().precision());
      long bytes =
          real.bytes() * (layout.values + layout.spare)
              + (long) Double.BYTES * (stride + CLOCK_DOUBLES);
      capacity = gpu.batchSize((long) SAMPLES_PER_MULTIPROCESSOR * gpu.multiprocessors(), bytes);
      program = arena.load(source);
      variables = arena.doubles((long) capacity * stride);
      values = arena.allocate(real, capacity * layout.values);
      spare = arena.allocate(real, capacity * layout.spare);
      clocks = arena.doubles((long) capacity * CLOCK_DOUBLES);
      status = new BatchStatus(arena);
    }

    /** Solves the samples in some columns, and returns the first of them that failed, if any. */
    int solve(double[][] all, int first, int samples, double[][] solutions) {
      int cells = job.domain().cells();
      int size = job.system().size();
      double[] times = job.times();
      variables.writeRows(samples, stride, n -> Arrays.copyOf(all[first + n], stride));
      status.reset();
      program.launchForEach("startSystems", (long) samples * cells, variables, values, clocks);
      AtomicInteger failed = new AtomicInteger(NO_FAILURE);
      for (int n = 0; n < times.length; n++) {
        advance(samples, times[n]);
        int time = n;
        values.readRows(
            samples * size,
            cells,
            (row, index) -> {
              int offset = (index % size * times.length + time) * cells;
              for (int cell = 0; cell < cells; cell++) {
                solutions[offset + cell][first + index / size] = row[cell];
                if (!Double.isFinite(row[cell])) {
                  failed.accumulateAndGet(index / size, Math::min);
                }
              }
            });
      }
      int sample = Math.min(failed.get(), status.firstFailure());
      return sample == NO_FAILURE ? NO_FAILURE : first + sample;
    }

    private void advance(int samples, double end) {
      double perBlock =
          (double) gpu.operationsPerLaunch() / Math.max(samples, gpu.multiprocessors());
      int steps = (int) Math.max(1, perBlock / costPerStep);
      Runnable launch =
          () ->
              program.launch(
                  "stepSystems",
                  samples,
                  layout.threads,
                  end,
                  job.ceiling(end),
                  steps,
                  variables,
                  values,
                  spare,
                  clocks,
                  status.array());
      boolean unfinished = true;
      while (unfinished) {
        unfinished = status.isUnfinishedAfter(launch);
      }
    }
  }

  @Override
  public double[][] solve(long first, double[][] variables, Progress progress) {
    double[][] solutions = new double[job.outputPoints()][variables.length];
    AtomicInteger failed = new AtomicInteger(NO_FAILURE);
    devices.share(
        0,
        variables.length,
        part -> part.capacity,
        (part, column, samples) -> {
          failed.accumulateAndGet(
              part.solve(variables, (int) column, samples, solutions), Math::min);
          progress.advance(samples);
        });
    if (failed.get() != NO_FAILURE) {
      // A device only says which sample failed. The CPU solves that one again, and says how.
      try (SystemSolver reference = new CpuBackend(workers).open(job)) {
        reference.solve(
            first + failed.get(), new double[][] {variables[failed.get()]}, Progress.SILENT);
      }
      throw SampleBatches.failsOnlyOnDevice(first + failed.get());
    }
    return solutions;
  }

  @Override
  public void close() {
    devices.close();
  }
}
