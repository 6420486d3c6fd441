package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pointlaw.internal.Exact.clamp;
import static org.pointlaw.internal.Exact.root;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.Exact;
import org.pointlaw.internal.Run;

/** The scalar examples, against solutions worked out by hand. PaperExamplesTest has the paper's. */
class ExamplesTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private static Run run(String example, String flags) throws IOException {
    Path file = Path.of(System.getProperty("pointlaw.root"), "examples", example + ".toml");
    return Run.of(Files.readString(file), flags, Run.WIDEST);
  }

  @Test
  void shockPairHasThePapersBreakingTimes() throws IOException {
    assertThat(run("shock-u", "--method characteristics --cells 50").result().shockProbability())
        .containsExactly(new double[] {0, 0.375, 0.75}, within(1e-3));
    assertThat(run("shock-v", "--method characteristics --cells 50").result().shockProbability())
        .containsExactly(new double[] {0, 0.75, 1}, within(2e-3));
  }

  @ParameterizedTest
  @CsvSource({"0.25", "1"})
  void trafficQueue(double t) throws IOException {
    TriangularDistribution arrivals = new TriangularDistribution(15, 30, 50);
    Exact exact =
        Exact.of(
            (x, p) -> {
              double arriving = arrivals.inverseCumulativeProbability(p);
              double share = arriving / 150;
              double fanArrives = 0.4 / (1 - share);
              double back =
                  t < fanArrives
                      ? -0.4 - share * t
                      : (1 - 2 * share) * t - 2 * (1 - share) * Math.sqrt(fanArrives * t);
              return x < back ? arriving : 75 * clamp(1 - x / t, 0, 2);
            });
    Run run = run("traffic-queue", "--samples 4096 --times " + t);
    assertThat(run.attribute("scheme")).isEqualTo("exact");
    assertThat(exact.distance(run)).isLessThan(1e-4);
    assertThat(run.error(law -> law.exceedance()[0], x -> 1 - exact.cdf(x, 75))).isLessThan(1e-4);
  }

  @Test
  void waterflood() throws IOException {
    double sigma = Math.sqrt(Math.log(1.09));
    double[] ratios = new double[500];
    for (int n = 0; n < ratios.length; n++) {
      ratios[n] =
          0.5
              * Math.exp(
                  sigma * (NORMAL.inverseCumulativeProbability((n + 0.5) / 500) - sigma / 2));
    }
    Exact exact = new Exact(x -> Arrays.stream(ratios).map(m -> welge(m, x / 0.5)).toArray());
    assertThat(exact.distance(run("waterflood", "--samples 512"))).isLessThan(5e-3);
  }

  /** The saturation that moves at a speed, by Welge's tangent from u = 0. */
  private static double welge(double ratio, double speed) {
    double front = Math.sqrt(ratio / (1 + ratio));
    DoubleUnaryOperator speedOf =
        u -> 2 * ratio * u * (1 - u) / Math.pow(u * u + ratio * (1 - u) * (1 - u), 2);
    return speed > speedOf.applyAsDouble(front)
        ? 0
        : root(u -> speed - speedOf.applyAsDouble(u), front, 1);
  }

  @Test
  void floodWave() throws IOException {
    double t = 3600;
    double below = NORMAL.cumulativeProbability(-2);
    double inside = NORMAL.cumulativeProbability(3) - below;
    Exact exact =
        Exact.of(
            (x, p) -> {
              double roughness =
                  0.035 + 0.005 * NORMAL.inverseCumulativeProbability(below + p * inside);
              double unit = Math.sqrt(0.001) / roughness * t;
              double fan = Math.pow(Math.max(x - 1000, 0) / (unit * 5 / 3), 1.5);
              return x < front(unit) ? clamp(fan, 1, 2.5) : 1;
            });
    assertThat(exact.distance(run("flood-wave", "--samples 4096 --cells 100"))).isLessThan(3e-4);
  }

  /** Where the flood's front is, for the distance that a unit of flux has moved water. */
  private static double front(double unit) {
    // The water above 1 m, up to where the fan has reached a depth.
    DoubleUnaryOperator stored =
        depth ->
            unit
                * (5.0 / 3 * Math.pow(depth, 2.0 / 3) * (depth - 1) - Math.pow(depth, 5.0 / 3) + 1);
    if (stored.applyAsDouble(2.5) < 9000) {
      return 7000 + unit * (Math.pow(2.5, 5.0 / 3) - 1) / 1.5;
    }
    double depth = root(d -> stored.applyAsDouble(d) - 9000, 1, 2.5);
    return 1000 + unit * 5 / 3 * Math.pow(depth, 2.0 / 3);
  }

  @ParameterizedTest
  @CsvSource({
    "--samples 4096, 5e-4",
    "--method characteristics --levels 51, 3e-4",
    "--scheme central-upwind --samples 1024 --cells 150, 2e-3"
  })
  void pollutant(String flags, double bound) throws IOException {
    double sigma = Math.sqrt(Math.log(1.04));
    LogNormalDistribution peaks =
        new LogNormalDistribution(Math.log(10) - sigma * sigma / 2, sigma);
    SobolSequenceGenerator points = new SobolSequenceGenerator(3);
    double[][] samples = new double[8192][];
    for (int n = 0; n < samples.length; n++) {
      double[] p = points.nextVector();
      double peak = peaks.inverseCumulativeProbability(p[2] + 0.5 / samples.length);
      samples[n] = new double[] {1.5 + p[0], 0.05 + 0.1 * p[1], peak};
    }
    Exact exact =
        new Exact(
            x ->
                Arrays.stream(samples)
                    .mapToDouble(
                        s -> {
                          double age = x / s[0];
                          return age > 6 ? 0 : s[2] * Math.exp(-(3 - age) * (3 - age) - s[1] * age);
                        })
                    .toArray());
    Run run =
        run("pollutant", (flags.contains("cells") ? "" : "--cells 30 ") + "--times 6 " + flags);
    assertThat(exact.distance(run)).isLessThan(bound);
  }
}
