package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pointlaw.internal.Exact.clamp;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.PointLaw;

/** Small inputs on which solvers and density estimators are known to go wrong. */
class PitfallsTest {
  private static final String SAMPLED = "--method monte-carlo --samples 1024 ";

  static List<String> methods() {
    return List.of(
        "--method characteristics",
        "--method cdf",
        "--method pdf",
        "--method quantile --samples 1024",
        SAMPLED + "--scheme exact",
        SAMPLED + "--scheme central-upwind");
  }

  /** Data that stay where they are, in a single cell. */
  private static Toml still(String law) {
    return Toml.velocity("0").raw("domain.cells", "1").random("w", law).initial("w");
  }

  @ParameterizedTest
  @MethodSource("methods")
  void samplesThatAreEqualUpToRoundingGiveAStep(String method) {
    Toml problem =
        Toml.velocity("0").raw("domain.x", "[-0.25, 1.25]").initial("w*sin(pi*x)").range(-1, 1);
    Run run = Run.of(problem, method + " --cells 3");
    for (PointLaw law : List.of(run.laws()[0], run.laws()[2])) {
      assertThat(law.variance()).isZero();
      assertThat(law.skewness()).isNaN();
      assertThat(law.cdf()[19]).isCloseTo(0, within(1e-12));
      assertThat(law.cdf()[20]).isCloseTo(1, within(1e-12));
      assertThat(law.pdf()[20] * run.spacing()).isCloseTo(1, within(1e-12));
      assertThat(law.quantiles()).containsOnly(new double[] {0}, within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void constantDataNeedNoRange(String method) {
    Run run = Run.of(Toml.flux("u^2/2").initial("0.3"), method);
    assertThat(run.each(PointLaw::variance)).containsOnly(0);
    assertThat(run.each(PointLaw::mean)).containsOnly(new double[] {0.3}, within(1e-12));
    assertThat(run.each(run::mass)).containsOnly(new double[] {1}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 0.2", "0, 0.25, 0.0196078431372549", "0.01, 0.02, 0.2"})
  void atomsAreNotSmeared(double common, double rare, double share) {
    String law = "discrete([%s, %s], [%s, %s])".formatted(common, rare, 1 - share, share);
    double gap = rare - common;
    Run run = Run.of(still(law).range(common - gap / 2, rare + gap / 2), SAMPLED);
    double[] mass = Arrays.stream(run.laws()[0].pdf()).map(f -> f * run.spacing()).toArray();
    assertThat(mass[10]).isCloseTo(1 - share, within(0.005));
    assertThat(mass[10] + mass[30]).isCloseTo(1, within(1e-12));
    assertThat(run.laws()[0].quantiles()[2]).isEqualTo(common);
  }

  @Test
  void anAtomBesideADensityKeepsItsMass() {
    Run run =
        Run.of(
            still("normal(0, 1)").initial("max(w, 0)").range(-1, 4),
            "--method monte-carlo --levels 101");
    double[] pdf = run.laws()[0].pdf();
    assertThat(pdf[19]).isZero();
    assertThat(pdf[20] * run.spacing()).isCloseTo(0.51, within(0.003));
    assertThat(pdf[21]).isCloseTo(0.398, within(0.01));
  }

  @Test
  void theDensityScalesWithTheData() {
    double[] plain = Run.of(still("gamma(2, 1)"), SAMPLED).laws()[0].pdf();
    double[] small = Run.of(still("gamma(2, 1)").initial("w/100"), SAMPLED).laws()[0].pdf();
    assertThat(Arrays.stream(small).map(f -> f / 100).toArray())
        .containsExactly(plain, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aLawFarNarrowerThanTheSpacingKeepsItsMassAndQuantiles(String method) {
    Run run =
        Run.of(
            Toml.flux("u^2/2").random("w", "normal(0.512, 1e-6)").initial("w").range(0, 1), method);
    PointLaw law = run.laws()[7];
    assertThat(run.mass(law)).isCloseTo(1, within(1e-9));
    assertThat(law.variance()).isCloseTo(1e-12, withinPercentage(2));
    assertThat(law.quantiles()[4]).isCloseTo(0.512 + 1.645e-6, within(5e-8));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theUniformDensityIsFlatUpToItsEdges(String method) {
    Run run = Run.of(still("uniform(0, 1)").range(0, 1), method + " --levels 101");
    assertThat(run.laws()[0].pdf()).containsOnly(new double[] {1}, within(0.03));
    assertThat(run.mass(run.laws()[0])).isCloseTo(1, within(1e-9));
    assertThat(run.warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aHugeMeanLeavesTheVarianceRight(String method) {
    for (Toml equation : List.of(Toml.velocity("1"), Toml.flux("u^2/2").times("1e-10"))) {
      Run run = Run.of(equation.initial("1e9 + w"), method);
      assertThat(run.each(PointLaw::variance)).containsOnly(new double[] {1.0 / 12}, within(3e-4));
      assertThat(run.each(PointLaw::kurtosis)).containsOnly(new double[] {1.8}, within(0.02));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "upwind", "central-upwind"})
  void aFanPassesSmoothlyThroughTheSonicPoint(String scheme) {
    String flags = "--method monte-carlo --samples 1 --cells 200 --times 0.5 --scheme " + scheme;
    Run burgers = Run.of(Toml.flux("u^2/2").initial("sign(x)"), flags, Run.WIDEST);
    Run traffic = Run.of(Toml.flux("u*(1 - u)").initial("if(x < 0, 0.9, 0.1)"), flags, Run.WIDEST);
    assertThat(burgers.error(PointLaw::mean, x -> clamp(2 * x, -1, 1))).isLessThan(0.015);
    assertThat(traffic.error(PointLaw::mean, x -> clamp(0.5 - x, 0.1, 0.9))).isLessThan(0.007);
    double[] rising = burgers.each(PointLaw::mean);
    assertThat(rising).isSorted();
    assertThat(rising[100] - rising[99]).isCloseTo(0.02, within(0.025));
    assertThat(Arrays.stream(traffic.each(PointLaw::mean)))
        .allMatch(u -> Math.abs(u - 0.5) <= 0.4 + 1e-12);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void nothingDividesByASpeedOfZero(String method) {
    for (Toml problem : List.of(Toml.velocity("0"), Toml.flux("0"), Toml.flux("3 + 0*u"))) {
      Run run = Run.of(problem.initial("w*x"), method, Run.WIDEST);
      assertThat(run.error(PointLaw::mean, x -> x / 2)).isLessThan(1e-3);
    }
    Run sonicLevel = Run.of(Toml.flux("u^2/2").initial("2*w - 1").range(-1, 1), method, Run.WIDEST);
    assertThat(sonicLevel.each(law -> law.cdf()[20]))
        .containsOnly(new double[] {0.5}, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void unitsDoNotMatter(String method) {
    double[] plain = inUnits(1, 1, method).each(PointLaw::variance);
    for (double[] units : new double[][] {{1e-12, 1e-21}, {1e9, 1e20}, {1e12, 1e-3}}) {
      double square = Math.pow(units[0] / units[1], 2);
      assertThat(inUnits(units[0], units[1], method).each(law -> law.variance() / square))
          .containsExactly(plain, within(1e-7));
    }
  }

  private static Run inUnits(double length, double time, String method) {
    Toml problem =
        Toml.flux("u^2/2")
            .raw("domain.x", "[" + -length + ", " + length + "]")
            .periodic()
            .times(0.25 * time + ", " + 0.25 * time * (1 + 1e-14))
            .initial("w*sin(pi*x/" + length + ")*" + length / time);
    Run run = Run.of(problem, method);
    assertThat(run.result().axes().times()).hasSize(2);
    return run;
  }

  @ParameterizedTest
  @ValueSource(strings = {"cdf", "monte-carlo"})
  void aStepAtTheLimitIsRightAndOneAboveItIsRefused(String method) {
    Toml problem = Toml.velocity("2").periodic().initial("(1 + w)*(abs(x) < 0.5)");
    String flags = "--samples 256 --scheme upwind --method " + method + " --dt ";
    assertThat(Run.of(problem, flags + 0.025).error(PointLaw::mean, x -> x > 0 ? 1.5 : 0))
        .isLessThan(1e-3);
    assertThatThrownBy(() -> Run.of(problem, flags + 0.02501))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the largest stable dt is 0.025.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"uniform(0, 1)", "normal(0, 1)"})
  void theStepThatARefusalNamesIsAccepted(String law) {
    Toml problem = Toml.flux("u^2/2").random("w", law).initial("w*cos(x)");
    assertThatThrownBy(() -> Run.of(problem, SAMPLED + "--dt 0.2"))
        .satisfies(
            refusal -> {
              String named = refusal.getMessage().replaceAll(".*stable dt is (\\S+)\\. .*", "$1");
              assertThat(Run.of(problem, SAMPLED + "--dt " + named).attribute("samples"))
                  .isEqualTo("1024");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"central-upwind", "exact"})
  void threadsChangeNoBit(String scheme) {
    Toml problem =
        Toml.flux("u^(5/3)").periodic().random("v", "normal(0, 1)").initial("2 + w*sin(pi*x + v)");
    String flags =
        "--method monte-carlo --samples 3001 --times 0.2,0.9 --scheme " + scheme + " --threads ";
    PointLaw[] one = Run.of(problem, flags + 1, Run.WIDEST).laws();
    for (int threads : new int[] {2, 7}) {
      assertThat(Run.of(problem, flags + threads, Run.WIDEST).laws())
          .usingRecursiveComparison()
          .isEqualTo(one);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          initial.u       | sqrt(w - 0.5)      | initial.u is not finite: it is NaN at x = -1
          initial.u       | w/(x - x)          | initial.u is not finite: it is infinity
          domain.left     | log(0.1 - t)       | domain.left is not finite
          equation.flux   | log(u - 0.5)       | equation.flux is not finite
          equation.source | 100*u^2            | equation.source: the solution turns NaN or infinite
          """)
  void whatIsNotFiniteIsNamedWithItsPlaceAndSample(String key, String text, String message) {
    assertThatThrownBy(() -> Run.of(Toml.flux("u^2/2").initial("w").text(key, text), SAMPLED))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(message, "x = ", "sample with w = ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "upwind"})
  void aRareSampleThatIsNotFiniteIsFoundAndNamed(String scheme) {
    Toml problem = Toml.flux("u^2/2").initial("sqrt(abs(w - 0.30001) - 2e-4 + (x < 0.5))");
    assertThatThrownBy(() -> Run.of(problem, "--method monte-carlo --scheme " + scheme))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("initial.u is not finite", "x = 0.5", "sample ", "w = 0.");
  }
}
