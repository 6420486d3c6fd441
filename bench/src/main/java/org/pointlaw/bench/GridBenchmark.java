package org.pointlaw.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.backend.GridSolver;
import org.pointlaw.internal.backend.cpu.CpuBackend;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.scheme.Coupling;
import org.pointlaw.internal.scheme.Stepping;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.parallel.Workers;

/** The stencils over (x, U) on one thread, in cell-steps a microsecond. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-XX:+UseSerialGC",
      "@java/cli/src/main/jvm.options"
    })
public class GridBenchmark {
  private static final int ROWS = 256;
  private static final int STEPS = 100;

  /** NONE is the CDF of Burgers' equation, DENSITY its nonlocal equation, and CDF adds a source. */
  @Param({"NONE", "DENSITY", "CDF"})
  public Coupling coupling;

  @Param({"DOUBLE"})
  public Precision precision;

  /** 0 is the scalar reference. */
  @Param({"0", "512"})
  public int vectorBits;

  private final Workers workers = new Workers(1);
  private GridSolver solver;

  @Setup
  public void open() {
    Problem problem =
        Workload.waves(coupling == Coupling.CDF ? "source" : "burgers", "method = 'cdf'");
    double[] levels = new Interval(0, 1).points(ROWS);
    double[] inverseWidths = new double[ROWS];
    Arrays.fill(inverseWidths, ROWS - 1);
    double[][] initial = new double[ROWS][Workload.CELLS];
    for (int row = 0; row < ROWS; row++) {
      double level = levels[row];
      Arrays.setAll(
          initial[row],
          cell -> 1 + Math.sin(2 * Math.PI * (level + (double) cell / Workload.CELLS)));
    }
    GridJob job =
        new GridJob(
            problem.model().scalar().equation(),
            problem.domain(),
            Stepping.of(Scheme.CENTRAL_UPWIND, Options.NONE).with(null, 0.45, precision),
            coupling,
            levels,
            inverseWidths,
            0,
            initial,
            (side, time) -> levels);
    solver = new CpuBackend(workers, vectorBits).open(job);
  }

  /** The steps are tiny, so that however many are taken the rows stay as they were drawn. */
  @Benchmark
  @OperationsPerInvocation(ROWS * Workload.CELLS * STEPS)
  public void advance() {
    solver.advance(0, 1e-7, STEPS, Progress.SILENT);
  }

  @TearDown
  public void close() {
    solver.close();
    workers.close();
  }
}
