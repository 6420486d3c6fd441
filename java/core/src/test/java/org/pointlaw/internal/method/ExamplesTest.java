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

/** The scalar examples, against solutions worked out by hand. */
class ExamplesTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private static Run run(String example, String flags) throws IOException {
    Path file = Path.of(System.getProperty("pointlaw.root"), "examples", example + ".toml");
    return Run.of(Files.readString(file), flags, Run.WIDEST);
  }

  @Test
  void travellingWave() throws IOException {
    Run run = run("travelling-wave", "");
    assertThat(run.attribute("method")).isEqualTo("characteristics");
    assertThat(run.largestCdfError((x, u) -> clamp(u * Math.exp((x + 1) * (x + 1)) - 1, 0, 1)))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "bumps-u, '', 1e-5",
    "bumps-v, --method cdf, 1e-3",
    "bumps-u, --method pdf, 1e-3",
    "bumps-v, --method monte-carlo --samples 2048, 2e-4",
    "bumps-u, --method monte-carlo --scheme central-upwind --samples 2048, 4e-4"
  })
  void bumps(String example, String flags, double bound) throws IOException {
    double k = Math.sqrt(0.1);
    Exact exact =
        Exact.of(
            (x, w) -> {
              double fromNearerBump = Math.abs(Math.tan(Math.atan(k * x) - k * 0.2) / k) - 1;
              return w * Math.max(1 - 9 * fromNearerBump * fromNearerBump, 0);
            });
    assertThat(exact.distance(run(example, flags))).isLessThan(bound);
  }

  @ParameterizedTest
  @CsvSource({"gaussian, '', 1e-8", "gaussian-law, '', 1e-8", "gaussian-law, --method pdf, 2e-5"})
  void hills(String example, String flags, double bound) throws IOException {
    double k = Math.sqrt(0.1);
    Run run = run(example, flags + " --levels 211");
    assertThat(
            run.cdfError(
                (x, u) -> {
                  // In s = atanh(k x) the flow is a uniform shift, around a circle.
                  double s = atanh(k * x) + k * 0.4;
                  double foot =
                      Math.tanh(s > atanh(3 * k) ? s - atanh(3 * k) - atanh(2 * k) : s) / k;
                  double left = 1 + Math.exp(-10 * (foot + 1) * (foot + 1));
                  double right = 1 + Math.exp(-10 * (foot - 1) * (foot - 1));
                  return NORMAL.cumulativeProbability((u - right) / Math.hypot(left, right / 2));
                }))
        .isLessThan(bound);
  }

  private static double atanh(double value) {
    return Math.log((1 + value) / (1 - value)) / 2;
  }

  @ParameterizedTest
  @CsvSource({
    "rarefaction-u, '', 1e-9",
    "rarefaction-v, --method cdf, 7e-4",
    "rarefaction-u, --method pdf, 1e-3",
    "rarefaction-u, --scheme appendix, 8e-3",
    "rarefaction-v, --method monte-carlo --samples 2048, 2e-4"
  })
  void rarefaction(String example, String flags, double bound) throws IOException {
    Run run = run(example, flags);
    assertThat(run.shockProbability()).isZero();
    assertThat(
            run.cdfError(
                (x, u) -> {
                  double foot = x - 0.8 * u;
                  double height = (Math.tanh(40 * (foot - 1)) + Math.tanh(40 * (foot + 1))) / 2;
                  return u > 0
                      ? clamp(u / Math.max(height, 0), 0, 1)
                      : 1 - clamp(-u / Math.max(-height, 0), 0, 1);
                }))
        .isLessThan(bound);
  }

  /** Burgers' solution from a step of the given height down to 0, over [-3/4, -1/4]. */
  private static double step(double height, double x, double t) {
    if (2 * height * t >= 1) {
      return x < -0.5 + height * t / 2 ? height : 0;
    }
    return height * clamp((-0.25 - x) / (0.5 - height * t), 0, 1);
  }

  private static double twoSteps(double left, double right, double x, double t) {
    // Once they meet, the steps are one shock, which conservation places.
    double merged = (right - left) / 2 + t * (left * left - right * right) / 2;
    boolean met =
        left > 0 && right > 0 && t * (left + right) >= 2 && 2 * Math.min(left, right) * t >= 1;
    if (met) {
      return x < merged / (left + right) ? left : -right;
    }
    return step(left, x, t) - step(right, -x, t);
  }

  @ParameterizedTest
  @CsvSource({
    "shock-u, 0.4, characteristics, 5e-5",
    "shock-v, 0.8, monte-carlo, 2e-4",
    "shock-u, 0.8, monte-carlo, 2e-4",
    "shock-u, 2, monte-carlo, 2e-4"
  })
  void shockPair(String example, double t, String method, double bound) throws IOException {
    Run run = run(example, "--samples 4096 --times " + t);
    boolean equalHeights = example.equals("shock-u");
    assertThat(run.attribute("method")).isEqualTo(method);
    assertThat(run.warnings()).isEmpty();
    assertThat(Exact.of((x, w) -> twoSteps(w, equalHeights ? w : 1 - w, x, t)).distance(run))
        .isLessThan(bound);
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
