package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pointlaw.internal.method.Systems.at;
import static org.pointlaw.internal.method.Systems.gap;
import static org.pointlaw.internal.method.Systems.joint;
import static org.pointlaw.internal.method.Systems.means;
import static org.pointlaw.internal.method.Systems.variances;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.PointLaw;

/** The keys {@code output.fields} and {@code output.components}. */
class OutputFieldsTest {
  /** Its solution is {@code w (2 + sin π(x − t))}. */
  private static final Toml SCALAR =
      Toml.velocity("1").periodic().initial("w*(2 + sin(pi*x))").raw("domain.cells", "8");

  /** Its solution is {@code p = 2 v = 2 a sin π(x − 2 t)}, with a normal(1, 0.2). */
  private static final Toml WAVE =
      Systems.pair(Systems.ACOUSTICS)
          .text("initial.p", "2*a*sin(pi*x)")
          .text("initial.v", "a*sin(pi*x)");

  private static double shape(double x) {
    return 2 + Math.sin(Math.PI * (x - 0.25));
  }

  private static double wave(double x) {
    return Math.sin(Math.PI * (x - 0.6));
  }

  private static List<String> names(Run run) {
    return run.result().components().stream().map(ComponentLaw::name).toList();
  }

  @Test
  void aStatedLawGivesThatOfAFieldAndNoFalseWarning() {
    Toml stated =
        Toml.empty()
            .raw("equation", "{ velocity = 1 }")
            .raw("domain", "{ x = [0, 1], cells = 4 }")
            .raw("initial", "{ law = 'normal(2, 1)' }")
            .raw(
                "output",
                "{ times = [1], thresholds = [1.5], fields = { cube = 'u^3', high = 'u > 2' } }");
    Run run = Run.of(stated, "");
    assertThat(run.attribute("method")).isEqualTo("quantile");
    assertThat(Systems.laws(run, 1)[0].mean()).isCloseTo(8 + 3 * 2, within(0.01));
    assertThat(Systems.laws(run, 2)[0].mean()).isCloseTo(0.5, within(1e-3));
    assertThat(run.result().attributes().getOrDefault("warnings", "")).doesNotContain("exceeds");
  }

  @Test
  void aFieldOfAScalarHasItsExactLaw() {
    Run run = Run.of(SCALAR.text("output.fields.q", "u^2"), "--samples 1024");
    assertThat(run.attribute("method")).isEqualTo("monte-carlo");
    assertThat(names(run)).containsExactly("u", "q");
    double[] levels = run.result().components().get(1).levels();
    assertThat(levels[levels.length - 1]).isBetween(8.5, 11.0);
    for (int cell = 0; cell < run.x().length; cell++) {
      double top = shape(run.x()[cell]);
      PointLaw law = Systems.laws(run, 1)[cell];
      double[] cdf =
          Arrays.stream(levels).map(q -> Math.min(1, Math.sqrt(Math.max(0, q)) / top)).toArray();
      assertThat(law.cdf()).containsExactly(cdf, within(0.01));
      assertThat(law.mean()).isCloseTo(top * top / 3, within(0.005));
      assertThat(joint(run, "u_q_covariance")[cell]).isCloseTo(Math.pow(top, 3) / 12, within(0.01));
    }
  }

  /** Nothing but the field names k. */
  @Test
  void aFieldMayNameThePlaceTheTimeAndRandomVariables() {
    Toml problem =
        SCALAR
            .random("k", "uniform(0, 2)")
            .text("output.fields.rest", "u - w*(2 + sin(pi*(x - t)))")
            .text("output.fields.own", "x + k*t");
    Run run = Run.of(problem, "--samples 512");
    assertThat(gap(means(run, 1), at(run, x -> 0))).isLessThan(1e-8);
    assertThat(gap(variances(run, 1), at(run, x -> 0))).isLessThan(1e-16);
    assertThat(gap(means(run, 2), at(run, x -> x + 0.25))).isLessThan(1e-3);
    assertThat(gap(variances(run, 2), at(run, x -> 0.25 / 12))).isLessThan(3e-4);
  }

  @ParameterizedTest
  @CsvSource({"exact, 0.003", "weno5, 0.01"})
  void aFieldOfASystemJoinsItsJointLaws(String scheme, double error) {
    Toml problem =
        WAVE.text("output.fields.power", "p*v")
            .raw("output.range", "{ power = [-1, 9] }")
            .raw("output.joint", "['v', 'power']")
            .raw("output.points", "['power(0.125)', 'p(0.125)']");
    Run run = Run.of(problem, "--samples 512 --scheme " + scheme);
    assertThat(run.result().components().get(2).levels()).startsWith(-1).endsWith(9);
    assertThat(gap(means(run, 2), at(run, x -> 2.08 * wave(x) * wave(x)))).isLessThan(error);
    assertThat(gap(joint(run, "v_power_covariance"), at(run, x -> 0.16 * Math.pow(wave(x), 3))))
        .isLessThan(error);
    assertThat(joint(run, "point_mean")[0])
        .isCloseTo(2.08 * wave(0.125) * wave(0.125), within(2 * error));
    double[] masses = Systems.masses(run, joint(run, "v_power_pdf"), "v_bin", "power_bin");
    assertThat(Arrays.stream(masses).sum() / run.x().length).isCloseTo(1, within(0.003));
  }

  @ParameterizedTest
  @CsvSource({"monte-carlo --samples 512, 0.002", "characteristics, 1e-7", "pdf, 0.03"})
  void onlyTheNamedComponentsAreReported(String method, double error) {
    Run run = Run.of(WAVE.raw("output.components", "['v']"), "--method " + method);
    assertThat(names(run)).containsExactly("v");
    assertThat(run.result().joint()).isEmpty();
    assertThat(run.error(PointLaw::mean, OutputFieldsTest::wave)).isLessThan(error);
    assertThat(run.error(PointLaw::variance, x -> 0.04 * wave(x) * wave(x))).isLessThan(error);
  }

  @Test
  void aFieldMayBeAllThatIsReported() {
    Toml problem = WAVE.text("output.fields.sum", "p + v").raw("output.components", "[]");
    Run run = Run.of(problem, "--samples 512");
    assertThat(names(run)).containsExactly("sum");
    assertThat(run.error(PointLaw::mean, x -> 3 * wave(x))).isLessThan(0.005);
  }

  @ParameterizedTest
  @ValueSource(strings = {"characteristics", "cdf", "pdf"})
  void otherMethodsAreRefused(String method) {
    assertRefused(
        SCALAR.text("output.fields.q", "u^2"),
        "--method " + method,
        "method " + method,
        "output.fields",
        "use monte-carlo");
  }

  @Test
  void aFieldThatIsNotFiniteIsNamedWithItsSample() {
    Toml problem = SCALAR.text("output.fields.fine", "u").text("output.fields.q", "log(u - 1)");
    assertRefused(problem, "--samples 64", "output.fields.q is not finite at t = 0.25", "w = ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          fields = { p = '2*v' }        | 'p' is already taken
          fields = { time = '2*v' }     | 'time' is already taken
          fields = { p_v = 'p*v' }      | 'p_v' would name two things
          fields = { 2v = '2*v' }       | a name is a letter
          fields = { q = 'h*v' }        | output.fields.q
          fields = 'p*v'                | must be a table
          components = ['h']            | 'h' is not one of p, v
          components = []               | nothing is left to report
          """)
  void badNamesAreRefused(String line, String message) {
    assertRefused(WAVE + "output." + line, "", message);
  }

  @Test
  void aJointLawNeedsItsComponentsReported() {
    Toml problem = WAVE.raw("output.components", "['v']").raw("output.joint", "['p', 'v']");
    assertRefused(problem, "", "'p' is left out by output.components");
  }

  @Test
  void tooManyFieldsAreRefused() {
    String fields =
        IntStream.range(0, 65)
            .mapToObj(k -> "output.fields.q" + k + " = 'u'\n")
            .collect(Collectors.joining());
    assertRefused(SCALAR + fields, "", "limit of 64 fields");
  }

  private static void assertRefused(Object problem, String flags, String... words) {
    assertThatThrownBy(() -> Run.of(problem, flags))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }
}
