package org.pointlaw.internal.cuda;

import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.backend.GridSolver;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Element;
import org.pointlaw.internal.cuda.driver.Gpu;
import org.pointlaw.internal.cuda.driver.Program;
import org.pointlaw.internal.cuda.source.KernelSource;
import org.pointlaw.internal.scheme.Stencil;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.parallel.Workers;

/**
 * Advances independent rows with {@code stencil_rows.cu}. The host keeps the grid and sends a band
 * of rows to a device for many steps at once, so the grid need not fit there.
 */
final class StencilRows implements GridSolver {
  private final GridJob job;
  private final Workers workers;
  private final int cells;
  private final LineLayout layout;
  private final double[][] rows;
  private final PerDevice<Band> devices;

  /** Some equal steps, of which step 0 would start at {@code from}. */
  private record Leg(double from, double dt, long firstStep, int steps, InflowTable inflows) {}

  StencilRows(GridJob job, List<Gpu> gpus, Workers workers) {
    this.job = job;
    this.workers = workers;
    cells = job.domain().cells();
    layout = LineLayout.of(transport(job), false);
    rows = job.initial().clone();
    KernelSource source = source(job);
    devices = new PerDevice<>(gpus, arena -> new Band(arena, source));
  }

  private static Stencil transport(GridJob job) {
    return Stencil.ofTransport(job.speedOfRow(), job.domain(), job.stepping());
  }

  static KernelSource source(GridJob job) {
    KernelSource source = new KernelSource("stencil_rows.cu", job.stepping().precision());
    LineLayout.of(transport(job), false).addTo(source, transport(job)).addTo(source);
    return source;
  }

  @Override
  public void advance(double from, double dt, long steps, Progress progress) {
    int most = InflowTable.mostSteps(job);
    for (long done = 0; done < steps; done += most) {
      int size = (int) Math.min(most, steps - done);
      Leg leg = new Leg(from, dt, done, size, new InflowTable(job, from, dt, done, size, workers));
      devices.share(
          0,
          rows.length,
          band -> band.capacity,
          (band, first, count) -> band.advance((int) first, count, leg, progress));
    }
  }

  @Override
  public double[][] rows() {
    return rows;
  }

  @Override
  public void close() {
    devices.close();
  }

  /** Room for some rows on one device. */
  private final class Band {
    final int capacity;
    private final Gpu gpu;
    private final Program program;
    private final DeviceArray levels;
    private final DeviceArray inflows;
    private DeviceArray now;
    private DeviceArray next;

    Band(Arena arena, KernelSource source) {
      gpu = arena.gpu();
      program = arena.load(source);
      Element real = Element.of(job.stepping().precision());
      long bytes = 2L * real.bytes() * cells + Double.BYTES * (1 + InflowTable.valuesPerRow(job));
      capacity = gpu.batchSize(Math.min(rows.length, layout.fullBatch(gpu)), bytes);
      levels = arena.doubles(capacity);
      inflows = arena.doubles(capacity * InflowTable.valuesPerRow(job));
      now = arena.allocate(real, (long) capacity * cells);
      next = layout.isTiled() ? arena.allocate(real, now.length()) : now;
    }

    void advance(int first, int count, Leg leg, Progress progress) {
      levels.write(IntStream.range(first, first + count).mapToDouble(job::state).toArray());
      leg.inflows.copy(first, count, inflows);
      now.writeRows(count, cells, row -> rows[first + row]);
      int most = layout.stepsPerLaunch(gpu, count);
      for (long done = 0; done < leg.steps; done += most) {
        int steps = (int) Math.min(most, leg.steps - done);
        program.launch(
            "stepRows",
            (long) count * layout.tiles(),
            layout.threads(),
            leg.from,
            leg.dt,
            leg.firstStep + done,
            steps,
            levels,
            inflows.from(done * InflowTable.linesPerStep(job) * count),
            now,
            next);
        DeviceArray stale = now;
        now = next;
        next = stale;
        gpu.finish();
        progress.advance((long) count * steps);
      }
      now.readRows(count, cells, (values, row) -> rows[first + row] = values);
    }
  }
}
