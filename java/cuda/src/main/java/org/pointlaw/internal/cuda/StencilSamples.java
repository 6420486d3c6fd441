package org.pointlaw.internal.cuda;

import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Element;
import org.pointlaw.internal.cuda.driver.Gpu;
import org.pointlaw.internal.cuda.driver.Program;
import org.pointlaw.internal.cuda.source.KernelSource;
import org.pointlaw.internal.cuda.source.StencilFunctions;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Model;

/** Solves samples with {@code stencil_samples.cu}. */
final class StencilSamples implements SampleKernels {
  /** The size of a {@code Clock} of {@code step_planner.cuh}. */
  static final int CLOCK_DOUBLES = 4;

  /** Tiles take few steps a launch, so the host asks whether they are done only now and then. */
  private static final int MOST_LAUNCHES_UNASKED = 32;

  private final SampleJob job;
  private final Domain domain;
  private final Element real;
  private final LineLayout layout;
  private final KernelSource source;

  StencilSamples(SampleJob job) {
    this.job = job;
    Model model = job.model();
    Equation equation = model.equation();
    Stepping stepping = job.stepping();
    domain = model.domain();
    real = Element.of(stepping.precision());
    StencilFunctions functions =
        LineLayout.functionsOf(equation).with("stiffness", job.stiffness());
    layout = LineLayout.of(domain.cells(), stepping.scheme(), functions, job.isForced());
    source = new KernelSource("stencil_samples.cu", stepping.precision());
    Definitions.ofSteps(source, stepping, job.stepLimit());
    Definitions.ofDomain(source, domain);
    Definitions.ofData(source, model.initial(), domain.inflows());
    layout.addTo(source, equation, stepping, job.shape(), job.scale());
    functions.addTo(source);
    source
        .function("speed", equation.speed())
        .function("stiffness", job.stiffness())
        .constant("kStride", DeviceDraws.stride(model.variables()))
        .constant("kLowestValue", job.bounds().low())
        .constant("kHighestValue", job.bounds().high())
        .constant("kPlansOnChip", plansOnChip())
        .constant("kVariesInTime", equation.dependsOn(Kind.TIME));
  }

  private boolean plansOnChip() {
    return job.isForced() && !layout.isTiled();
  }

  private boolean plansEachLaunch() {
    return job.isForced() && layout.isTiled();
  }

  @Override
  public KernelSource source() {
    return source;
  }

  /** Planning has only a block for each sample. */
  @Override
  public long fullBatch(Gpu gpu) {
    return Math.max(layout.fullBatch(gpu), plansEachLaunch() ? gpu.multiprocessors() : 1);
  }

  @Override
  public long bytesPerSample() {
    long state = (long) real.bytes() * domain.cells() + Double.BYTES * CLOCK_DOUBLES;
    return layout.isTiled() ? 2 * state : state;
  }

  @Override
  public Solver open(Arena arena, Batch batch) {
    return new OnDevice(arena, batch);
  }

  private record State(DeviceArray values, DeviceArray clocks) {}

  private final class OnDevice implements Solver {
    private final Gpu gpu;
    private final Batch batch;
    private final Program program;
    private State now;

    /** Tiles read each other's cells, so they write elsewhere. */
    private State next;

    OnDevice(Arena arena, Batch batch) {
      gpu = arena.gpu();
      this.batch = batch;
      program = arena.load(source);
      now = newState(arena, batch.capacity());
      next = layout.isTiled() ? newState(arena, batch.capacity()) : now;
    }

    private State newState(Arena arena, long samples) {
      return new State(
          arena.allocate(real, samples * domain.cells()), arena.doubles(samples * CLOCK_DOUBLES));
    }

    @Override
    public void solve(int samples, Sink sink) {
      long values = (long) samples * domain.cells();
      program.launchForEach("startSamples", values, batch.variables(), now.values, now.clocks);
      program.launchForEach("checkSamples", values, now.values, batch.status());
      for (int n = 0; n < job.times().length; n++) {
        if (job.times()[n] > 0) {
          advance(samples, job.times()[n]);
          program.launchForEach("checkSamples", values, now.values, batch.status());
        }
        sink.accept(n, now.values);
      }
    }

    private void advance(int samples, double end) {
      double ceiling = job.stepping().ceiling(job.model().equation(), domain, end);
      if (!job.isForced()) {
        plan(samples, end, ceiling);
      }
      int unasked = 0;
      while (batch.isUnfinishedAfter(() -> step(samples, end, ceiling))) {
        unasked = plansEachLaunch() ? Math.min(unasked + 1, MOST_LAUNCHES_UNASKED) : 0;
        for (int launch = 0; launch < unasked; launch++) {
          step(samples, end, ceiling);
        }
      }
    }

    private void plan(int samples, double end, double ceiling) {
      program.launch(
          "planSamples",
          samples,
          layout.threads(),
          end,
          ceiling,
          batch.variables(),
          now.values,
          now.clocks,
          batch.status());
    }

    private void step(int samples, double end, double ceiling) {
      if (plansEachLaunch()) {
        plan(samples, end, ceiling);
      }
      program.launch(
          "stepSamples",
          (long) samples * layout.tiles(),
          layout.threads(),
          end,
          ceiling,
          layout.stepsPerLaunch(gpu, samples),
          batch.variables(),
          now.values,
          now.clocks,
          next.values,
          next.clocks,
          batch.status());
      State stale = now;
      now = next;
      next = stale;
    }
  }
}
