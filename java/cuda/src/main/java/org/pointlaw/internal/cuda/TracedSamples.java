package org.pointlaw.internal.cuda;

import org.pointlaw.internal.backend.Subsystem;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Gpu;
import org.pointlaw.internal.cuda.driver.Program;
import org.pointlaw.internal.cuda.source.Cost;
import org.pointlaw.internal.cuda.source.KernelSource;
import org.pointlaw.internal.problem.ScalarModel;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.scheme.characteristic.Course;
import org.pointlaw.internal.scheme.characteristic.Transport;

/** Solves samples with {@code traced_samples.cu}. */
final class TracedSamples implements SampleKernels {
  /** The size of a {@code Foot} of {@code tracer.cuh}. */
  static final int FOOT_DOUBLES = 4;

  private static final long MOST_VALUES_PER_MULTIPROCESSOR = 1 << 15;

  private final Subsystem subsystem;
  private final int cells;
  private final boolean sharesFeet;
  private final KernelSource source = new KernelSource("traced_samples.cu", Precision.DOUBLE);

  TracedSamples(Subsystem subsystem) {
    this.subsystem = subsystem;
    ScalarModel model = subsystem.model().scalar();
    cells = model.domain().cells();
    Transport transport = subsystem.transport();
    Course forward = transport.forward();
    sharesFeet = transport.sharesFeet();
    Definitions.ofDomain(source, model.domain());
    Definitions.ofData(source, model.initial(), model.domain().inflows());
    Definitions.ofTracer(source);
    Definitions.ofCourse(source, "Back", transport.back());
    if (forward == null) {
      source.add("using Forward = Back;");
    } else {
      Definitions.ofCourse(source, "Forward", forward);
    }
    source
        .constant("kStride", DeviceDraws.stride(model.variables()))
        .constant("kSharesFeet", sharesFeet);
  }

  @Override
  public KernelSource source() {
    return source;
  }

  @Override
  public long fullBatch(Gpu gpu) {
    ScalarModel model = subsystem.model().scalar();
    long cost =
        1
            + Cost.of(model.initial())
            + (sharesFeet && model.equation().isLinear()
                ? 0
                : Definitions.costOfTrace(model.equation()));
    long most = MOST_VALUES_PER_MULTIPROCESSOR * gpu.multiprocessors();
    return Math.min(most, gpu.operationsPerLaunch() / cost) / cells;
  }

  @Override
  public long bytesPerSample() {
    return (long) Double.BYTES * cells;
  }

  @Override
  public Solver open(Arena arena, Batch batch) {
    Program program = arena.load(source);
    double[] times = subsystem.times();
    long feetPerTime = sharesFeet ? (long) FOOT_DOUBLES * cells : 0;
    DeviceArray feet = arena.doubles(feetPerTime * times.length);
    for (int n = 0; sharesFeet && n < times.length; n++) {
      program.launchForEach("traceCells", cells, times[n], feet.from(n * feetPerTime));
    }
    DeviceArray values = arena.doubles((long) batch.capacity() * cells);
    return (time, samples) -> {
      program.launchForEach(
          "readData",
          (long) samples * cells,
          times[time],
          batch.variables(),
          feet.from(time * feetPerTime),
          values,
          batch.status());
      return values;
    };
  }
}
