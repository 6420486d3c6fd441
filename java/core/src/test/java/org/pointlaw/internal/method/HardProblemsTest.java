package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Sorted;

/** Ordinary problems with short events, poles, stiff sources and heavy tails, by default runs. */
class HardProblemsTest {
  private static final String FEW = "--samples 256";

  @TempDir Path folder;

  private static Toml river(Toml equation) {
    return equation.raw("domain.x", "[0, 10000]").raw("domain.cells", "100");
  }

  private static Toml unit(Toml equation, int cells) {
    return equation.raw("domain.x", "[0, 1]").raw("domain.cells", "" + cells);
  }

  private static PointLaw at(Run run, double x) {
    return run.laws(0)[Sorted.countBelow(run.x(), x - (run.x()[1] - run.x()[0]) / 2)];
  }

  @ParameterizedTest
  @ValueSource(strings = {"7200", "7200, 259200", "7200, 1e9"})
  void aLaterOutputTimeDoesNotHideASpill(String times) {
    Toml spill =
        river(Toml.velocity("0.5"))
            .random("w", "uniform(9, 11)")
            .random("flow", "uniform(9, 11)")
            .text("domain.left", "if(3600 < t < 4000, w/flow, 0)")
            .initial("0");
    Run run = Run.of(spill.times(times), "");
    assertThat(at(run, 1650).mean()).isCloseTo(5 * Math.log(11.0 / 9), within(1e-9));
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void aBriefSurgeIsAShock() {
    Toml surge = river(Toml.flux("u^2/2")).text("domain.left", "if(3600 < t < 4000, 1.5 + w, 1)");
    Run run = Run.of(surge.initial("1").times("7200, 259200"), "--samples 16");
    assertThat(run.result().shockProbability()).containsExactly(1, 1);
    // The surge brings 400 (u² − 1)/2 of mass, which is still in the river.
    double extra = Arrays.stream(run.laws(0)).mapToDouble(law -> 100 * (law.mean() - 1)).sum();
    assertThat(extra).isCloseTo(200 * (4 + 1.0 / 12 - 1), withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1e6*(0.3 < t < 0.300001)                    | 1
          1e6*(w/2 < t < w/2 + 1e-6)                  | 1
          1e5*exp(-((t - 0.1 - w/2)*1e5)^2)/sqrt(pi)  | 1
          1e4*max(0, 1 - 1e4*abs(t - 0.7))            | 1
          1e-5/pi/((t - 0.4)^2 + 1e-10)               | 0.99998674
          1e3*(mod(t, 0.01) < 1e-5)                   | 1
          (cos(20*pi*t + 1) > cos(pi*1e-4))*1e4       | 1
          1e3*(abs(x - t) < 5e-4)                     | 1
          min(1, 1 + exp(-1000*t))                    | 1
          """)
  void aPulseOfAnyLengthIsGathered(String source, double total) {
    Toml still = unit(Toml.velocity("0"), 1).source(source).initial("0").times("1");
    for (String flags :
        List.of("--samples 4", "--method monte-carlo --samples 4 --scheme central-upwind")) {
      double allowed = flags.contains("scheme") ? 5e-3 : 1e-6;
      assertThat(Run.of(still, flags).laws()[0].mean()).isCloseTo(total, within(allowed));
    }
  }

  @Test
  void aNarrowOutfallAtARandomPlaceIsCrossed() {
    Toml outfall =
        Toml.velocity("1 + x^2").source("1e5*(1 + x^2)*(abs(x - w/4) < 5e-6)").initial("0");
    for (String velocity : List.of("1 + x^2", "1 + x^2 + 1e-12*t")) {
      Run run =
          Run.of(outfall.text("equation.velocity", velocity).times("2"), "--samples 4 --cells 4");
      assertThat(run.each(PointLaw::mean)).containsExactly(new double[] {0, 0, 1, 1}, within(1e-5));
    }
  }

  @Test
  void aYearOfHourlyRainIsSummed() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder("t,rain\n");
    double total = 0;
    for (int hour = 0; hour <= 8760; hour++) {
      double rain = random.nextInt(20) == 0 ? random.nextInt(30) : 0;
      rows.append(hour).append(',').append(rain).append('\n');
      total += hour < 8760 ? rain : 0;
    }
    Path file = Files.writeString(folder.resolve("rain.csv"), rows);
    Toml bucket =
        unit(Toml.velocity("0"), 1)
            .raw("define.\"rain(t)\"", "{ file = '" + file + "', interpolation = 'previous' }")
            .source("rain(t)")
            .initial("0")
            .times("8760");
    for (String flags : List.of("", "--method monte-carlo --scheme upwind")) {
      assertThat(Run.of(bucket, flags).laws()[0].mean()).isCloseTo(total, withinPercentage(1e-3));
    }
  }

  /** The tide carries water 1.725/π into the domain and back, so it just reaches the left end. */
  @Test
  void aPathThatGrazesAnInflowTakesItsValue() {
    Toml tide = unit(Toml.velocity("1.725*cos(2*pi*t)"), 100).text("domain.left", "1");
    Run run = Run.of(tide.text("domain.right", "0").initial("0").times("1.1"), "");
    double reach = 1.725 / (2 * Math.PI) * (1 + Math.sin(0.2 * Math.PI));
    assertThat(run.error(PointLaw::mean, x -> x < reach ? 1 : 0)).isLessThan(1e-12);
  }

  @Test
  void aNarrowRampOfAFluxMakesItsShock() {
    Toml ramp = Toml.flux("min(u, max(1.83 - 8.15*u, 0.15*(1 - u)))").initial("x < 0").times("0.8");
    Run run = Run.of(ramp, "--cells 200");
    assertThat(at(run, -0.145).mean()).isCloseTo(0.2, within(0.01));
    assertThat(Arrays.stream(run.each(PointLaw::mean)).average().orElseThrow())
        .isCloseTo(0.5, within(1e-3));
    assertThat(run.attribute("samples")).isEqualTo("1");
  }

  @Test
  void aFluxThatJumpsIsRefused() {
    Toml drop = Toml.flux("if(u < 0.2, u, 0.15*(1 - u))").initial("w*(x < 0)");
    assertThatThrownBy(() -> Run.of(drop, ""))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("equation.flux jumps by -0.08 at u = 0.2");
    assertThat(Run.of(drop.initial("w*(x < 0)/9"), FEW).warnings()).isEmpty();
  }

  @Test
  void aHeavyTailLeavesTheFanOfEverySampleSharp() {
    Toml fan =
        Toml.flux("u^(5/3)").raw("domain.x", "[-1, 9]").random("w", "lognormal(mu = 0, sigma = 2)");
    Run run = Run.of(fan.initial("w*(0 < x < 1)").times("2"), "--cells 100 --samples 1024");
    // Every sample with w above 0.25 is in the fan at x = 1.05.
    assertThat(at(run, 1.05).quantiles()[4]).isCloseTo(Math.pow(1.05 * 0.3, 1.5), within(5e-4));
  }

  @Test
  void aMonodSinkStaysPositive() {
    Toml monod =
        unit(Toml.velocity("1"), 4).source("-2*u/(0.05 + u)").text("domain.left", "0.5 + w");
    PointLaw law = at(Run.of(monod.initial("0").times("2"), ""), 0.875);
    // u + 0.05 ln u falls by 2 x, and the median comes from an inflow of 1.
    double median = law.quantiles()[2];
    assertThat(median + 0.05 * Math.log(median)).isCloseTo(1 - 1.75, within(1e-3));
    assertThat(law.mean()).isCloseTo(0.000447, within(2e-6));
  }

  @Test
  void aPowerSurvivesADryFront() {
    Toml soil = unit(Toml.flux("u^(5/3)"), 50).source("if(u > 0, -2, 0)").text("domain.left", "1");
    Run run = Run.of(soil.initial("0").times("3"), "");
    assertThat(run.error(PointLaw::mean, x -> Math.pow(Math.max(0, 1 - 2 * x), 0.6)))
        .isLessThan(0.01);
    assertThat(Arrays.stream(run.each(PointLaw::mean)).min().orElseThrow()).isNotNegative();
  }

  @Test
  void growthDoesNotAmplifyASmearedFront() {
    Toml front = Toml.velocity("1").raw("domain.x", "[0, 100]").source("(0.5 + w)*u*(1 - u)");
    Run run = Run.of(front.initial("0.5*(x < 10)").times("40"), FEW);
    assertThat(run.error(PointLaw::mean, x -> x < 50 ? 1 : 0)).isLessThan(1e-6);
    Run seeded =
        Run.of(front.source("(1 + 1e-9*w)*u*(1 - u)").initial("exp(-40)").times("40"), FEW);
    assertThat(seeded.error(PointLaw::mean, x -> 0.5)).isLessThan(1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e3", "1e9"})
  void aStiffSourceDoesNotPinAFront(String rate) {
    Toml front = unit(Toml.velocity("0.9 + w/5"), 100).source(rate + "*u*(1 - u)*(u - 0.5)");
    Run run = Run.of(front.initial("if(x < 0.3, 0.9, 0.1)").times("0.4"), FEW);
    assertThat(at(run, 0.665).mean()).isCloseTo(0.9375, within(0.004));
  }

  /** Along a characteristic du/dx = −u² k(x)/c, so 1/u gains the integral of k/c. */
  @Test
  void aNonlinearSourceIsReadAlongThePath() {
    Toml decay = unit(Toml.velocity("(1 + w)*(1 + x)"), 10).source("-u^2*(1 + x)*(x > 0.3)");
    Run run = Run.of(decay.text("domain.left", "1").initial("0").times("2"), FEW);
    assertThat(run.attribute("scheme")).isEqualTo("exact");
    assertThat(run.error(law -> law.quantiles()[2], x -> 1 / (1 + Math.max(0, x - 0.3) / 1.5)))
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u^2/2 | 1/(x - 0.3)                | w           | equation.source has a pole at x = 0.3
          u^2/2 | 0                          | x < 0.03 and x > 0.01 | --scheme upwind
          u^2/2 | 99*(0.01 < x < 0.02)       | w*(x < 0)   | equation.source has a feature near x = 0.025
          u^2/2 | 999*u*(1 - u)*(u - 0.3)    | w*(x < 0)   | makes disturbances grow
          """)
  void whatAStencilCannotKnowIsSaid(String flux, String source, String initial, String words) {
    boolean named = words.startsWith("--");
    Toml problem = Toml.flux(flux).source(source).initial(initial).times("0.01");
    Run run = Run.of(problem, "--method monte-carlo --samples 32 " + (named ? words : ""));
    assertThat(run.warnings())
        .anyMatch(warning -> warning.contains(named ? "initial.u has a feature" : words));
    assertThat(run.attribute("validity")).doesNotContain("valid");
  }

  @Test
  void stepsThatAreGivenTooLongForAPulseDrawAWarning() {
    Toml pulse = Toml.velocity("1").source("0.1 < t < 0.101").initial("w");
    assertThat(Run.of(pulse, "--method cdf --dt 0.002").warnings())
        .anyMatch(warning -> warning.contains("equation.source changes too quickly"));
  }

  @Test
  void dataThatAreRoundedToJustBelowADryBedAreTakenAsDry() {
    Toml dry = Toml.flux("u^(5/3)").initial("if(x < 0, 1, 0.3 - 0.1*3)").times("0.5");
    assertThat(Run.of(dry, "").error(PointLaw::mean, x -> x < 0.5 ? 1 : 0)).isLessThan(1e-9);
  }

  /** In the fan x = t a'(u), so u = (0.3 x/(c t))^1.5 for the flux 2 c u^(5/3). */
  @Test
  void aRandomFluxWithAnInflowIsTraced() {
    Toml falling = unit(Toml.flux("2*(1 + w)*u^(5/3)"), 4).text("domain.left", "0").initial("1");
    Run run = Run.of(falling.times("1"), "");
    assertThat(run.attribute("method")).isEqualTo("characteristics");
    assertThat(run.error(law -> law.quantiles()[2], x -> Math.pow(0.2 * x, 1.5))).isLessThan(3e-4);
  }
}
