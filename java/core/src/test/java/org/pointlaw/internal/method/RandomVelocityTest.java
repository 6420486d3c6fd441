package org.pointlaw.internal.method;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pointlaw.internal.method.Systems.at;
import static org.pointlaw.internal.method.Systems.example;
import static org.pointlaw.internal.method.Systems.gap;
import static org.pointlaw.internal.method.Systems.joint;
import static org.pointlaw.internal.method.Systems.masses;
import static org.pointlaw.internal.method.Systems.means;
import static org.pointlaw.internal.method.Systems.variances;

import java.io.IOException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.expression.Functions;

/** The joint density of u and a random velocity, and its marginal. */
class RandomVelocityTest {
  private static final int BINS = 8;

  /** The mean over a uniform c in part of [0.5, 1.5]. */
  private static double over(double from, double to, DoubleUnaryOperator function) {
    return IntStream.range(0, 400)
        .mapToDouble(n -> function.applyAsDouble(from + (to - from) * (n + 0.5) / 400))
        .average()
        .orElseThrow();
  }

  @Test
  void theExampleHasTheExactJointDensity() throws IOException {
    Run run =
        Run.of(
            example("random-velocity").replace("[output]", "[output]\nbins = 8"),
            "--cells 10 --levels 21");
    double[] found = masses(run, joint(run, "u_c_pdf"), "u_bin", "c_bin");
    double[] centres = joint(run, "u_bin");
    double half = (centres[1] - centres[0]) / 2;
    for (int box = 0; box < found.length; box++) {
      double x = run.x()[box / BINS / BINS];
      double u = centres[box / BINS % BINS];
      double from = 0.5 + (double) (box % BINS) / BINS;
      DoubleUnaryOperator given =
          c -> {
            double shape = exp(-4 * Math.pow(x - 1.5 * c, 2)) + 0.5;
            return Functions.normalCdf(((u + half) / shape - 0.5 - c / 2) / 0.1)
                - Functions.normalCdf(((u - half) / shape - 0.5 - c / 2) / 0.1);
          };
      assertThat(found[box]).isCloseTo(over(from, from + 1.0 / BINS, given) / BINS, within(1e-4));
    }
  }

  /** Independent of c; affine in the other variable; and with no closed form given c. */
  @ParameterizedTest
  @CsvSource({
    "w + 1, pdf, 2e-3",
    "w + 1, characteristics, 1e-4",
    "w*c, cdf, 2e-3",
    "exp(w*c), pdf, 2e-3",
    "exp(w*c), characteristics, 1e-4"
  })
  void marginalsAndTheLawOfTheVelocity(String amplitude, String method, double bound) {
    Toml problem =
        Toml.velocity("c")
            .periodic()
            .random("c", "uniform(0.5, 1.5)")
            .initial("(" + amplitude + ")*sin(pi*x)")
            .raw("output.bins", "" + BINS)
            .times("0.1");
    Run run =
        Run.of(problem, "--levels 21 --cells " + (bound < 1e-3 ? 6 : 64) + " --method " + method);
    DoubleUnaryOperator mean =
        c -> amplitude.equals("w + 1") ? 1.5 : amplitude.equals("w*c") ? c / 2 : Math.expm1(c) / c;
    double[] exact =
        at(run, x -> over(0.5, 1.5, c -> mean.applyAsDouble(c) * sin(PI * (x - 0.1 * c))));
    assertThat(gap(means(run, 0), exact)).isLessThan(bound);
    Run sampled =
        Run.of(
            problem, "--levels 21 --method monte-carlo --samples 2048 --cells " + run.x().length);
    assertThat(gap(variances(run, 0), variances(sampled, 0))).isLessThan(3e-3);
    assertThat(gap(Systems.cdf(run, 0), Systems.cdf(sampled, 0))).isLessThan(0.01);
    double[] masses = masses(run, joint(run, "u_c_pdf"), "u_bin", "c_bin");
    for (int bin = 0; bin < BINS; bin++) {
      int own = bin;
      assertThat(IntStream.range(0, BINS).mapToDouble(k -> masses[k * BINS + own]).sum())
          .isCloseTo(1.0 / BINS, within(1e-3));
    }
  }

  @Test
  void aVelocityThatVariesInSpaceWithARandomInflow() {
    Toml problem =
        Toml.velocity("k*(1 + x/2)")
            .random("k", "discrete(1, 2)")
            .initial("w/2")
            .text("domain.left", "w*k*t + w/2")
            .times("0.8");
    Run traced = Run.of(problem, "--method characteristics");
    Run stepped = Run.of(problem, "--method pdf");
    assertThat(gap(means(stepped, 0), means(traced, 0))).isLessThan(0.01);
    assertThat(joint(stepped, "c_bin")).containsExactly(joint(traced, "c_bin"));
  }
}
