package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.SobolIndices;

class SensitivityTest {
  private static final Toml STILL = Toml.velocity("0").without("random.w").raw("domain.cells", "2");

  private static SobolIndices indices(Toml problem, String flags) {
    return Run.of(problem, "--sensitivity " + flags).laws()[0].sensitivity();
  }

  /** Over some seeds, nine intervals in ten must hold the truth, and be narrow. */
  private static void assertCovered(
      Toml problem, String flags, double[] first, double[] total, double widest) {
    int missed = 0;
    int seeds = Integer.getInteger("coverage", 5);
    for (int seed = 0; seed < seeds; seed++) {
      SobolIndices found = indices(problem, flags + " --seed " + seed);
      for (int i = 0; i < first.length; i++) {
        missed += Math.abs(found.first()[i] - first[i]) <= found.firstError()[i] ? 0 : 1;
        missed += Math.abs(found.total()[i] - total[i]) <= found.totalError()[i] ? 0 : 1;
        assertThat(Math.max(found.firstError()[i], found.totalError()[i])).isLessThan(widest);
      }
    }
    if (Integer.getInteger("coverage") != null) {
      System.out.printf(
          "%s | %d of %d intervals missed%n", flags, missed, 2 * seeds * first.length);
    }
    assertThat(missed).isLessThanOrEqualTo(2 * seeds * first.length / 10);
  }

  @ParameterizedTest
  @CsvSource({"sobol, 0.05", "random, 0.1"})
  void ishigamisFunction(String sampler, double widest) {
    Toml problem = STILL.initial("sin(a) + 7*sin(b)^2 + 0.1*c^4*sin(a)");
    for (String name : List.of("a", "b", "c")) {
      problem = problem.random(name, "uniform(-pi, pi)");
    }
    double ofA = Math.pow(1 + Math.pow(Math.PI, 4) / 50, 2) / 2;
    double ofB = 49.0 / 8;
    double ofBoth = 0.01 * Math.pow(Math.PI, 8) * (1.0 / 18 - 1.0 / 50);
    double all = ofA + ofB + ofBoth;
    assertCovered(
        problem,
        "--samples 4096 --sampler " + sampler,
        new double[] {ofA / all, ofB / all, 0},
        new double[] {(ofA + ofBoth) / all, ofB / all, ofBoth / all},
        widest);
  }

  @Test
  void aSumWithFewSamples() {
    Toml problem =
        STILL.random("a", "uniform(0, 1)").random("b", "uniform(0, 1)").initial("a + 2*b");
    assertCovered(problem, "--samples 512", new double[] {0.2, 0.8}, new double[] {0.2, 0.8}, 0.1);
  }

  @Test
  void sobolsGFunction() {
    double[] a = {0, 1, 4.5, 9};
    Toml problem = STILL;
    StringJoiner product = new StringJoiner("*");
    for (int i = 0; i < a.length; i++) {
      problem = problem.random("w" + i, "uniform(0, 1)");
      product.add("(abs(4*w%d - 2) + %s)/%s".formatted(i, a[i], 1 + a[i]));
    }
    double[] parts = Arrays.stream(a).map(each -> 1 / (3 * (1 + each) * (1 + each))).toArray();
    double moment = Arrays.stream(parts).reduce(1, (all, part) -> all * (1 + part));
    assertCovered(
        problem.initial(product.toString()),
        "--samples 4096",
        Arrays.stream(parts).map(part -> part / (moment - 1)).toArray(),
        Arrays.stream(parts).map(part -> part * moment / (1 + part) / (moment - 1)).toArray(),
        0.04);
  }

  @Test
  void aFieldOrAGroupIsOneInputInTheOrderOfTheFile() {
    Toml problem =
        STILL
            .raw("random.'g(x)'", "{ covariance = 'squared-exponential', sd = 1, length = 0.7 }")
            .raw("random.'a, b'", "{ mean = [0, 0], covariance = [[1, 0.5], [0.5, 1]] }")
            .random("c", "normal(0, 2)")
            .initial("g(x) + a + b + c");
    assertThat(Run.of(problem, "--sensitivity --samples 32").result().axes().inputs())
        .containsExactly("g", "a, b", "c");
    double[] shares = {1.0 / 8, 3.0 / 8, 4.0 / 8};
    assertCovered(problem, "--samples 2048", shares, shares, 0.06);
  }

  @Test
  void theyAreNaNWhereNothingVaries() {
    Toml problem =
        STILL
            .random("w", "uniform(0, 1)")
            .random("idle", "uniform(0, 1)")
            .initial("if(x < 0, 1, w)");
    PointLaw[] laws = Run.of(problem, "--sensitivity --samples 256").laws();
    assertThat(laws[0].sensitivity().total()[0]).isNaN();
    assertThat(laws[1].sensitivity().total()).containsExactly(new double[] {1, 0}, within(0.1));
  }

  @Test
  void theyNeedSamplesAndInputs() {
    assertThatThrownBy(() -> indices(Toml.velocity("1").initial("w"), "--method cdf"))
        .hasMessageContaining("sensitivity needs whole samples");
    assertThatThrownBy(() -> indices(STILL.initial("x"), "")).hasMessageContaining("there are 0");
  }
}
