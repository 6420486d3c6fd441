package org.pointlaw.internal.run.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.read.ProblemReader;
import org.pointlaw.internal.run.convergence.Convergence.Curve;
import org.pointlaw.internal.run.convergence.Convergence.Over;
import org.pointlaw.internal.run.convergence.Convergence.Request;

/** Measured rates are those of the theory. */
class RatesTest {
  private static final Toml SMOOTH =
      Toml.flux("u^2/2").periodic().random("w", "normal(1, 0.2)").initial("w + sin(pi*x)/4");

  private static Convergence study(Toml problem, String flags, Request request) {
    return Convergence.of(
        changes ->
            ProblemReader.parse("test.toml", problem.toString(), changes.over(Options.of(flags))),
        request,
        Observer.SILENT);
  }

  private static Request request(@Nullable Over over, long... sizes) {
    return new Request(over, sizes, null);
  }

  /** Each cell has a normal variable of its own, so that one run holds many independent errors. */
  private static Toml independentCells() {
    int cells = 16;
    Toml problem = Toml.velocity("1").periodic().raw("domain.cells", Integer.toString(cells));
    StringBuilder data = new StringBuilder("0");
    for (int i = 0; i < cells; i++) {
      problem = problem.random("w" + i, "normal(0, 1)");
      data.append(" + w%s*(floor(8*x + 8) == %s)".formatted(i, i));
    }
    return problem.initial(data.toString()).range(-6, 6).raw("output.levels", "401");
  }

  /** The margins keep the three rates apart, from each other and from 1. */
  @ParameterizedTest
  @CsvSource({"1, 0.666667", "2, 0.8", "4, 0.888889"})
  void theDensitysSquaredErrorFallsAtTheRateOfItsSmoothness(int beta, double rate) {
    Convergence study =
        study(
            independentCells(),
            "--sampler random --threads 1 --smoothness " + beta,
            new Request(Over.SAMPLES, new long[] {256, 16384}, 8));
    assertThat(study.reference()).contains("exact");
    Curve density = study.curve("u", Statistic.DENSITY);
    assertThat(density.theory().rate()).isCloseTo(rate, within(1e-6));
    assertThat(density.fitted().value()).isCloseTo(rate, within(0.05));
    assertThat(study.curve("u", Statistic.CDF).fitted().value()).isCloseTo(1, within(0.07));
  }

  @Test
  void theSmoothedCdfBeatsTheEmpiricalOne() {
    Request request = new Request(Over.SAMPLES, new long[] {64, 1024}, 4);
    String flags = "--sampler random --threads 1 --cdf-estimator ";
    Curve plain = study(independentCells(), flags + "empirical", request).curve("u", Statistic.CDF);
    Curve smooth = study(independentCells(), flags + "smoothed", request).curve("u", Statistic.CDF);
    assertThat(smooth.errors()[0]).isLessThan(0.92 * plain.errors()[0]);
    assertThat(smooth.errors()[1]).isLessThan(0.98 * plain.errors()[1]);
    assertThat(smooth.fitted().value()).isCloseTo(1, within(0.15));
  }

  @Test
  void pastAShockTheReferenceIsSampled() {
    Toml problem = Toml.flux("u^2/2").initial("w*(x < 0)");
    Convergence study = study(problem, "--samples 512", new Request(null, new long[0], 2));
    assertThat(study.sizes()).containsExactly(32, 64, 128, 256, 512);
    assertThat(study.reference()).contains("8192 Sobol");
    Curve cdf = study.curve("u", Statistic.CDF);
    assertThat(cdf.theory().isBound()).isTrue();
    assertThat(cdf.fitted().value()).isCloseTo(2, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({
    "u^2/2, --scheme upwind --dt 0.01, characteristics, 1",
    "u^2/2, --scheme central-upwind, characteristics, 2",
    "sin(3*u)/9, --method monte-carlo --samples 256 --levels 401 --theta 1.5, 3 times as many cells, 2"
  })
  void stencilsHaveTheirOrder(String flux, String flags, String reference, double order) {
    Convergence study =
        study(SMOOTH.text("equation.flux", flux), flags, request(Over.CELLS, 30, 60, 120));
    Curve curve = study.curve("u", Statistic.CDF);
    assertThat(study.reference()).contains(reference);
    assertThat(curve.theory().rate()).isEqualTo(order);
    assertThat(curve.fitted().value()).isCloseTo(order, within(0.2));
  }

  @Test
  void roundingHasNoRate() {
    Convergence study = study(Toml.velocity("1").initial("w"), "", request(Over.CELLS, 8, 16));
    assertThat(study.curve("u", Statistic.CDF).fitted().value()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "--method cdf, SAMPLES, 16, takes no samples",
    "--scheme exact, CELLS, 16, no stencil",
    "--tolerance 0.1, SAMPLES, 16, tolerance",
    "'', SAMPLES, 8, different ones",
    "'', CELLS, 20000000, sizes: must be"
  })
  void whatCannotBeMeasuredIsRefused(String flags, Over over, long size, String reason) {
    assertThatThrownBy(() -> study(SMOOTH, flags, request(over, 8, size)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
