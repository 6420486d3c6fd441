package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.PeakMeter;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.backend.Subsystem;
import org.pointlaw.internal.backend.cpu.CpuBackend;
import org.pointlaw.internal.cuda.CudaBackend;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DenseProduct;
import org.pointlaw.internal.cuda.driver.DenseProduct.Matrix;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Boundary;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Grid;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.ScalarModel;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.problem.distribution.Distribution;
import org.pointlaw.internal.problem.sampling.PhiloxPoints;
import org.pointlaw.internal.problem.sampling.SobolPoints;
import org.pointlaw.internal.scheme.FluxShape;
import org.pointlaw.internal.scheme.Stepping;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.parallel.Workers;

/** The parts of the CUDA back end that no small problem reaches. */
class DeviceConformance {
  @Test
  void bothDenseProductsHonourStrides() {
    double[][] a = randomRows(19, 40, 1);
    double[][] b = randomRows(35, 23, 2);
    onFirstGpu(
        arena -> {
          for (DenseProduct product :
              List.of(DenseProduct.open(arena), DenseProduct.ofOurKernel(arena))) {
            DeviceArray c = arena.copyOf(new double[19][25]);
            product.multiply(
                new Matrix(arena.copyOf(a), 19, 35, 40),
                new Matrix(arena.copyOf(b), 35, 21, 23),
                new Matrix(c, 19, 21, 25));
            c.readRows(
                19,
                25,
                (row, i) -> {
                  double[] expected = new double[25];
                  for (int j = 0; j < 21; j++) {
                    for (int k = 0; k < 35; k++) {
                      expected[j] += a[i][k] * b[k][j];
                    }
                  }
                  assertThat(row).containsExactly(expected, within(1e-13));
                });
          }
        });
  }

  @Test
  void aKernelReachesPastTwoToTheThirtyFirstValues() {
    int stride = (1 << 30) + 3;
    onFirstGpu(
        arena -> {
          assumeTrue(arena.gpu().device().memory() > 20L << 30, "the GPU has too little memory");
          DeviceArray c = arena.doubles(2L * stride + 1);
          DenseProduct.ofOurKernel(arena)
              .multiply(
                  new Matrix(arena.copyOf(new double[] {1, 2, 3}), 3, 1),
                  new Matrix(arena.copyOf(new double[] {5}), 1, 1),
                  new Matrix(c, 3, 1, stride));
          assertThat(c.from(2L * stride).read(1)).containsExactly(15);
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void samplesWithHugeIndicesAreTheCpus(boolean sobol) {
    ScalarModel model =
        new ScalarModel(
            Equation.withVelocity(Expr.ZERO, Expr.ZERO),
            new Domain(
                new Grid(new Interval(0, 1), 1), Boundary.Plain.OUTFLOW, Boundary.Plain.OUTFLOW),
            List.of(new RandomVariable("w", Distribution.UNIT)),
            Expr.random(0),
            "initial.u");
    Subsystem subsystem =
        new Subsystem(
            model.asSystem(),
            Stepping.of(Scheme.EXACT, Options.NONE),
            FluxShape.LINEAR,
            new double[] {1},
            Interval.ALL,
            new double[] {0});
    SampleJob job =
        SampleJob.of(subsystem, sobol ? new SobolPoints(1, 16, 3) : new PhiloxPoints(3));
    try (Workers workers = new Workers(1);
        Backend cuda = CudaBackend.open(workers);
        SampleSolver actual = cuda.open(job);
        SampleSolver expected = new CpuBackend(workers).open(job)) {
      assertThat(actual.solve(30_000_000_001L, 50, Progress.SILENT))
          .isDeepEqualTo(expected.solve(30_000_000_001L, 50, Progress.SILENT));
    }
  }

  @Test
  void anInterruptCancelsTheWorkAndEverythingIsStillReleased() {
    try {
      assertThatThrownBy(
              () ->
                  onFirstGpu(
                      arena -> {
                        DeviceArray values = arena.copyOf(new double[1]);
                        Thread.currentThread().interrupt();
                        values.read(1);
                      }))
          .isInstanceOf(CancellationException.class)
          .hasNoSuppressedExceptions();
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void theGaugeCountsInProportionToItsRounds() {
    try (Workers workers = new Workers(1);
        Backend cuda = CudaBackend.open(workers);
        PeakMeter gauge = cuda.gauge()) {
      assertThat(gauge.calculate(Precision.SINGLE, 2))
          .isPositive()
          .isEqualTo(2 * gauge.calculate(Precision.DOUBLE, 1));
      assertThat(gauge.copy(1)).isPositive();
    }
  }

  private static void onFirstGpu(Consumer<Arena> test) {
    try (Workers workers = new Workers(1);
        CudaBackend cuda = CudaBackend.open(workers);
        Arena arena = new Arena(cuda.gpus().get(0))) {
      test.accept(arena);
    }
  }

  private static double[][] randomRows(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> random.doubles(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }
}
