package org.pointlaw.internal.method;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pointlaw.internal.method.Systems.at;
import static org.pointlaw.internal.method.Systems.example;
import static org.pointlaw.internal.method.Systems.gap;
import static org.pointlaw.internal.method.Systems.joint;
import static org.pointlaw.internal.method.Systems.masses;
import static org.pointlaw.internal.method.Systems.means;
import static org.pointlaw.internal.method.Systems.records;
import static org.pointlaw.internal.method.Systems.variances;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.Run;

/** The examples of systems, each against its exact solution. */
class SystemExamplesTest {
  private static final int BINS = 15;

  /** The boxes around (u, v) = (0, 0), (0, 1), (1, 0) and (1, 1). */
  private static final int[] CORNERS = {2 * BINS + 2, 2 * BINS + 12, 12 * BINS + 2, 12 * BINS + 12};

  private static double[] corners(double[] masses, int cell) {
    return Arrays.stream(CORNERS).mapToDouble(box -> masses[cell * BINS * BINS + box]).toArray();
  }

  private static double[] boxes(Run run, int time) {
    return masses(run, records(run, "u_v_pdf")[time], "u_bin", "v_bin");
  }

  @ParameterizedTest
  @ValueSource(strings = {"characteristics", "monte-carlo --samples 256"})
  void theCounterexample(String method) throws IOException {
    Run together = Run.of(example("counterexample-together"), "--method " + method);
    Run apart = Run.of(example("counterexample-apart"), "--method " + method);
    assertThat(boxes(apart, 0)).containsExactly(boxes(together, 0), within(1e-12));
    assertThat(corners(boxes(together, 1), 100))
        .containsExactly(new double[] {0.5, 0, 0, 0.5}, within(1e-12));
    assertThat(corners(boxes(apart, 1), 100))
        .containsExactly(new double[] {0, 0.5, 0.5, 0}, within(1e-12));
    for (Run run : List.of(together, apart)) {
      double[] twoPoint = masses(run, records(run, "point_pdf")[0], "point1_bin", "point2_bin");
      assertThat(corners(twoPoint, 0)).containsExactly(corners(boxes(run, 1), 100), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"together, 0.25, 0, 3", "apart, -0.25, 1, 2"})
  void theTwoPointStencilPredictsTheCounterexample(
      String name, double covariance, int first, int second) throws IOException {
    Run run = Run.of(example("counterexample-" + name), "--method pdf --cells 67 --levels 16");
    assertThat(joint(run, "u_v_covariance")[33]).isCloseTo(covariance, within(0.02));
    double[] masses = Arrays.copyOfRange(boxes(run, 1), 33 * BINS * BINS, 34 * BINS * BINS);
    double[] quadrants = new double[4];
    for (int box = 0; box < masses.length; box++) {
      quadrants[(box / BINS > 7 ? 2 : 0) + (box % BINS > 7 ? 1 : 0)] += masses[box];
    }
    assertThat(new double[] {quadrants[first], quadrants[second]})
        .containsExactly(new double[] {0.5, 0.5}, within(0.03));
  }

  @Test
  void acoustics() throws IOException {
    Run run = Run.of(example("acoustics"), "");
    double[] exact = at(run, x -> -Math.cos(Math.PI * x) * Math.sin(0.6 * Math.PI) / 4);
    assertThat(gap(means(run, 1), exact)).isLessThan(1e-14);
  }

  @Test
  void layeredAcoustics() throws IOException {
    Run run = Run.of(example("layered-acoustics"), "--samples 256 --cells 200", Run.WIDEST);
    assertThat(run.attribute("validity"))
        .contains("eigenvectors of equation.matrix are not constant");
    DoubleUnaryOperator exact =
        x ->
            IntStream.range(0, 200)
                .mapToDouble(n -> Math.sqrt(2 + 4 * (n + 0.5) / 200))
                .map(
                    z ->
                        x < 0
                            ? (z - 1) / (z + 1) * bell(16, x + 1)
                            : 2 * z / (z + 1) * bell(16, z * x - 1))
                .average()
                .orElseThrow();
    assertThat(gap(means(run, 0), at(run, exact))).isLessThan(6e-3);
    assertThat(joint(run, "point_mean")[0]).isCloseTo(exact.applyAsDouble(-1), within(0.02));
  }

  private static double bell(double sharpness, double x) {
    return exp(-sharpness * x * x);
  }

  @Test
  void transmissionLine() throws IOException {
    Run run = Run.of(example("transmission-line"), "--cells 40");
    assertThat(run.attribute("method")).isEqualTo("characteristics");
    double[] shape = at(run, x -> exp(-0.3 * x) * bell(8, 3 - x));
    assertThat(gap(means(run, 0), shape)).isLessThan(1e-6);
    assertThat(gap(variances(run, 1), Arrays.stream(shape).map(s -> 0.04 * s * s).toArray()))
        .isLessThan(1e-6);
  }

  @Test
  void noisyString() throws IOException {
    Run run = Run.of(example("noisy-string"), "--times 0.5");
    assertThat(means(run, 0)[80]).isCloseTo((bell(4, 0.525) + bell(4, 0.475)) / 2, within(1e-14));
    assertThat(variances(run, 0)[80]).isCloseTo(0.02 * (1 + exp(-1)), within(1e-14));
    assertThat(variances(run, 1)[80]).isCloseTo(0.02 * (1 - exp(-1)), within(1e-14));
    double mass =
        Arrays.stream(
                masses(run, joint(run, "point_pdf"), "point1_bin", "point2_bin", "point3_bin"))
            .sum();
    assertThat(mass).isCloseTo(1, within(1e-3));
  }
}
