package org.pointlaw.internal.result.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pointlaw.internal.expression.Functions.normalCdf;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.problem.Kernel;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.support.io.Text;

/** The kernels and bandwidths, against their definitions. */
class KernelDensityTest {
  private static final Toml NORMAL = still("normal(0, 1)").range(-5, 5);

  private static Toml still(String law) {
    return Toml.velocity("0").raw("domain.cells", "1").random("w", law).initial("w");
  }

  private static Run sample(Toml problem, Kernel kernel, String flags) {
    return Run.of(problem, "--method monte-carlo --kernel " + Text.keyword(kernel) + " " + flags);
  }

  /** As textbooks print them. */
  private static double value(Kernel kernel, double u) {
    double square = u * u;
    double bell = Math.exp(-square / 2) / Math.sqrt(2 * Math.PI);
    return switch (kernel) {
      case GAUSSIAN -> bell;
      case GAUSSIAN4 -> bell * (3 - square) / 2;
      case GAUSSIAN6 -> bell * (15 - 10 * square + square * square) / 8;
      case EPANECHNIKOV -> Math.max(0, 1 - square / 5) * 0.75 / Math.sqrt(5);
      case TRIANGULAR -> Math.max(0, 1 - Math.abs(u) / Math.sqrt(6)) / Math.sqrt(6);
      case BOX -> square < 3 ? 1 / Math.sqrt(12) : 0;
    };
  }

  /** Over an interval whose cells end at the box's edges. */
  private static double integral(DoubleUnaryOperator f) {
    double step = Math.sqrt(3) / 1000;
    return IntStream.range(-6000, 6000).mapToDouble(i -> f.applyAsDouble((i + 0.5) * step)).sum()
        * step;
  }

  @ParameterizedTest
  @EnumSource
  void theConstantsAreThoseOfTheKernel(Kernel kernel) {
    DoubleUnaryOperator k = u -> value(kernel, u);
    for (double s : new double[] {0, 1e-4, 0.5, 2, 7}) {
      assertThat(kernel.transform(s))
          .isCloseTo(integral(u -> k.applyAsDouble(u) * Math.cos(s * u)), within(1e-5));
    }
    assertThat(kernel.roughness())
        .isCloseTo(integral(u -> Math.pow(k.applyAsDouble(u), 2)), within(1e-5));
    double factorial = 1;
    for (int power = 2; power <= kernel.order(); power += 2) {
      int p = power;
      factorial *= power * (power - 1);
      assertThat(Math.abs(integral(u -> k.applyAsDouble(u) * Math.pow(u, p))) / factorial)
          .isCloseTo(power == kernel.order() ? kernel.biasFactor() : 0, within(1e-5));
    }
    double step = 1e-4;
    double cdf = 0;
    double spread = 0;
    for (int i = -100_000; i < 100_000; i++) {
      cdf += k.applyAsDouble(i * step) * step;
      spread += cdf * (1 - cdf) * step;
    }
    assertThat(kernel.meanDifference()).isCloseTo(spread, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource
  void theEstimatesAreTheLawConvolvedWithTheKernel(Kernel kernel) {
    double h = 0.6;
    Run run = sample(NORMAL, kernel, "--levels 201 --cdf-estimator smoothed --bandwidth " + h);
    PointLaw law = run.laws()[0];
    for (int k = 70; k <= 130; k += 10) {
      double level = run.levels()[k];
      double density = integral(u -> value(kernel, u) * value(Kernel.GAUSSIAN, level - h * u));
      assertThat(law.pdf()[k]).isCloseTo(density, within(4e-4));
      assertThat(law.cdf()[k])
          .isCloseTo(integral(u -> value(kernel, u) * normalCdf(level - h * u)), within(4e-4));
    }
  }

  @Test
  void quantilesAndExceedanceFollowTheSmoothedCdf() {
    Toml problem = NORMAL.raw("output.thresholds", "[1.01]");
    String flags = "--levels 201 --bandwidth 0.5 --cdf-estimator smoothed";
    PointLaw law = sample(problem, Kernel.GAUSSIAN, flags).laws()[0];
    double sd = Math.hypot(1, 0.5);
    assertThat(law.exceedance()[0]).isCloseTo(normalCdf(-1.01 / sd), within(4e-4));
    assertThat(law.quantiles()[4]).isCloseTo(1.644854 * sd, within(3e-3));
    assertThat(law.variance()).isCloseTo(1, within(3e-3));
  }

  @ParameterizedTest
  @CsvSource({"--smoothness 1 --alpha 4, 0.25", "--smoothness 2.5 --alpha 2, 0.5"})
  void theRuleIsAlphaTimesAPowerOfN(String rule, double bandwidth) {
    String flags = "--samples 4096 ";
    Run fixed = sample(NORMAL, Kernel.GAUSSIAN4, flags + "--bandwidth " + bandwidth);
    assertThat(sample(NORMAL, Kernel.GAUSSIAN4, flags + rule).laws()[0].pdf())
        .containsExactly(fixed.laws()[0].pdf(), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void everyKernelGivesALawAndRespectsAtomsEdgesAndUnits(Kernel kernel) {
    for (String rule : new String[] {"", " --smoothness 2", " --bandwidth 1e300"}) {
      String flags = "--samples 1024 --levels 101 --cdf-estimator smoothed" + rule;
      Run uniform = sample(still("uniform(0, 1)").range(0, 1), kernel, flags);
      assertThat(uniform.laws()[0].pdf()).containsOnly(new double[] {1}, within(0.03));

      Toml gapped = still("normal(0, 1)").initial("if(w < 0, 0, w/4 + 2*(w > 0.7))").range(-1, 4);
      Run run = sample(gapped, kernel, flags + " --sampler random");
      PointLaw law = run.laws()[0];
      assertThat(run.mass(law)).isCloseTo(1, within(1e-12));
      assertThat(law.cdf()[19]).isZero();
      assertThat(law.cdf()[20]).isCloseTo(0.5, within(0.05));
      assertThat(Arrays.stream(law.pdf())).allMatch(density -> density > -1e-12);
      assertThat(IntStream.range(0, 100)).allMatch(k -> law.cdf()[k] < law.cdf()[k + 1] + 1e-14);
      assertThat(law.quantiles()).isSorted();

      Toml gamma = still("gamma(2, 1)");
      double[] small = sample(gamma.initial("w/100"), kernel, flags).laws()[0].pdf();
      assertThat(Arrays.stream(small).map(f -> f / 100).toArray())
          .containsExactly(sample(gamma, kernel, flags).laws()[0].pdf(), within(1e-9));
    }
  }

  @Test
  void optionsThatDisagreeAreRefusedAndTheCommandLineDisplacesTheFile() {
    assertThatThrownBy(() -> Run.parse(NORMAL, "--kernel box --smoothness 3"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("use gaussian4");
    assertThatThrownBy(() -> Run.parse(NORMAL, "--bandwidth 1 --alpha 3"))
        .hasMessageContaining("give bandwidth or alpha, not both");
    var estimator =
        Run.parse(NORMAL.raw("solver.bandwidth", "1"), "--smoothness 5").settings().estimator();
    assertThat(estimator.bandwidth()).isNull();
    assertThat(estimator.kernel()).isEqualTo(Kernel.GAUSSIAN6);
  }
}
