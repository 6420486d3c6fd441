package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pointlaw.internal.Exact.clamp;
import static org.pointlaw.internal.Exact.root;
import static org.pointlaw.internal.expression.Functions.normalCdf;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.Exact;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.PointLaw;

/** The direct methods on each kind of data, boundary and coefficient. */
class DirectMethodsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          initial.u   | exp(x)*w                  | 1e-9
          initial.u   | exp(x)*mod(2*w, 1)        | 4e-4
          initial.u   | exp(x)*mod(w + v, 1)      | 2e-3
          initial.law | uniform(0, exp(x))        | 1e-9
          initial.cdf | clamp(U*exp(-x), 0, 1)    | 1e-6
          """)
  void everyFormOfTheSameLawGivesTheSameResult(String key, String text, double bound) {
    Run run = Run.of(Toml.velocity("1").random("v", "uniform(0, 1)").text(key, text), "");
    Exact exact = Exact.of((x, w) -> w * Math.exp(Math.max(x - 0.25, -1)));
    assertThat(run.largestCdfError((x, u) -> clamp(u * Math.exp(-Math.max(x - 0.25, -1)), 0, 1)))
        .isLessThan(3 * bound);
    assertThat(run.error(PointLaw::mean, exact::mean)).isLessThan(bound);
    assertThat(run.error(PointLaw::kurtosis, x -> 1.8)).isLessThan(100 * bound);
    assertThat(run.error(law -> law.quantiles()[1], x -> exact.mean(x) / 2)).isLessThan(bound);
  }

  @Test
  void aTabulatedLawKeepsAJumpSharp() {
    Run run = Run.of(Toml.velocity("1").initial("w^2 + (x > 0.0123)").times("0.21"), "");
    assertThat(run.error(PointLaw::mean, x -> 1.0 / 3 + (x > 0.2223 ? 1 : 0))).isLessThan(1e-5);
  }

  @Test
  void discreteDataAreExact() {
    Toml problem =
        Toml.velocity("1")
            .random("w", "discrete([1, 2], [0.3, 0.7])")
            .random("v", "discrete(0, 1)")
            .initial("w^v")
            .raw("output.thresholds", "[0.5, 1, 2]");
    assertThat(Run.of(problem, "").laws()[0].exceedance())
        .containsExactly(new double[] {1, 0.35, 0}, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"characteristics, 1e-8", "monte-carlo --samples 4096, 0.01"})
  void manyVariables(String method, double bound) {
    Toml problem = Toml.velocity("1").periodic().raw("domain.cells", "4");
    for (int k = 1; k <= 300; k++) {
      problem = problem.random("z" + k, "normal(0, 1)");
    }
    String sum =
        IntStream.rangeClosed(1, 150)
            .mapToObj(
                k -> "(z%d*sin(%d*pi*x) + z%d*cos(%d*pi*x))/%d".formatted(k, k, k + 150, k, k))
            .collect(Collectors.joining(" + "));
    double sd = Math.sqrt(IntStream.rangeClosed(1, 150).mapToDouble(k -> 1.0 / k / k).sum());
    Run run = Run.of(problem.initial(sum), "--method " + method);
    assertThat(run.largestCdfError((x, u) -> normalCdf(u / sd))).isLessThan(bound);
  }

  @ParameterizedTest
  @CsvSource({"characteristics, 2e-6", "cdf, 2e-3", "pdf, 2e-3"})
  void momentsDoNotDependOnTheLevels(String method, double bound) {
    Toml problem =
        Toml.flux("u^2/2").initial("w*max(x, 0)").raw("domain.cells", "100").range(0.1, 0.3);
    Run run = Run.of(problem, "--levels 3 --method " + method);
    Exact exact = Exact.of((x, w) -> w * Math.max(x, 0) / (1 + w / 4));
    assertThat(run.error(PointLaw::mean, exact::mean)).isLessThan(bound);
    assertThat(run.error(law -> Math.sqrt(law.variance()), exact::sd)).isLessThan(bound);
    assertThat(run.laws()[0].variance()).isZero();
    assertThat(run.warnings()).singleElement().asString().contains("outside the range");
  }

  @ParameterizedTest
  @CsvSource({"characteristics, 1e-4", "cdf, 3e-3", "pdf, 5e-3", "quantile --samples 1024, 2e-3"})
  void nonConvexFluxWithSpeedsOfBothSigns(String method, double bound) {
    Toml problem = Toml.flux("u^3/3 - u/4").periodic().initial("w - 0.5 + sin(pi*x)/2");
    Exact exact =
        Exact.of(
            (x, w) ->
                root(u -> u - w + 0.5 - Math.sin(Math.PI * (x - (u * u - 0.25) / 4)) / 2, -2, 2));
    Run run = Run.of(problem, "--method " + method);
    assertThat(run.shockProbability()).isZero();
    assertThat(exact.distance(run)).isLessThan(bound);
    assertThat(run.each(run::mass)).containsOnly(new double[] {1}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "characteristics, 1e-4",
    "cdf, 6e-3",
    "pdf, 6e-3",
    "monte-carlo --scheme weno5 --samples 256, 6e-3"
  })
  void aFluxThatIsUndefinedBelowADryBed(String method, double bound) {
    Toml problem =
        Toml.flux("u*sqrt(u)").initial("(0.5 + w)*(x > -0.5)").raw("domain.cells", "100");
    Exact exact = Exact.of((x, w) -> Math.min(0.5 + w, Math.pow(Math.max(x + 0.5, 0) / 0.375, 2)));
    Run run = Run.of(problem, "--method " + method, Run.WIDEST);
    assertThat(run.error(PointLaw::mean, exact::mean)).isLessThan(3 * bound);
    assertThat(run.cdfError(exact::cdf)).isLessThan(2 * bound);
  }

  @ParameterizedTest
  @CsvSource({
    "characteristics, 1e-4",
    "cdf, 3e-3",
    "pdf, 3e-3",
    "quantile --samples 512, 3e-3",
    "monte-carlo --samples 1024, 3e-3"
  })
  void randomInflowWithDecay(String method, double bound) {
    Toml problem =
        Toml.flux("-u^2/2")
            .source("-u/2")
            .text("domain.right", "1 + w")
            .initial("1 + w")
            .times("0.5");
    // Behind the first characteristic to come in, the flow is steady: u_x = 1/2.
    Exact exact = Exact.of((x, w) -> Math.max(1 + w + (x - 1) / 2, (1 + w) * Math.exp(-0.25)));
    assertThat(exact.distance(Run.of(problem, "--method " + method, Run.WIDEST))).isLessThan(bound);
  }

  @ParameterizedTest
  @ValueSource(strings = {"characteristics", "cdf", "pdf", "monte-carlo --samples 1024"})
  void inflowIsCarriedIn(String method) {
    Toml problem = Toml.velocity("2").text("domain.left", "w*t").initial("0").times("0.75");
    Exact exact = Exact.of((x, w) -> w * Math.max(0.75 - (x + 1) / 2, 0));
    Run run = Run.of(problem, "--cells 100 --method " + method);
    assertThat(run.error(PointLaw::mean, exact::mean)).isLessThan(5e-4);
    assertThat(run.cdfError(exact::cdf)).isLessThan(5e-3);
  }

  /** The flow first leaves by the left end and then comes back, bringing the value that it left. */
  @ParameterizedTest
  @CsvSource({"characteristics, 1e-6", "cdf --cells 400, 2e-3"})
  void anOpenEndKeepsItsLastValue(String method, double bound) {
    Run run =
        Run.of(Toml.velocity("-cos(t)/2").initial("x + w").times("\"pi\""), "--method " + method);
    assertThat(run.error(PointLaw::mean, x -> 0.5 + Math.max(x, -0.5))).isLessThan(bound);
  }

  /** The stencils work on values lifted off zero, which must not show. */
  @ParameterizedTest
  @CsvSource({"cdf, double", "cdf, single", "pdf, double", "pdf, single"})
  void aStencilKeepsZeroAndTinyProbabilities(String method, String precision) {
    Toml problem = Toml.flux("u^2/2").range(-1, 1);
    String flags = "--cells 8 --levels 21 --method %s --precision %s".formatted(method, precision);
    assertThat(Run.of(problem.initial("w"), flags).laws()[4].cdf()[5]).isZero();
    Run steep = Run.of(problem.text("initial.cdf", "clamp(U, 0, 1)^12"), flags);
    assertThat(steep.laws()[4].cdf()[12]).isCloseTo(Math.pow(0.2, 12), within(1e-14));
  }

  @Test
  void characteristicsThatMeetAtAJumpInTheVelocityStayThere() {
    Run run = Run.of(Toml.velocity("sign(x)").initial("w + x").times("0.5"), "");
    assertThat(run.error(PointLaw::mean, x -> 0.5 + x - clamp(x, -0.5, 0.5))).isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource({"characteristics, 1e-3", "monte-carlo --samples 4096, 1e-3"})
  void aRandomFluxIsConditionedOn(String method, double bound) {
    Toml problem = Toml.flux("(1 + w)*u^2/2").initial("w*tanh(x)").raw("domain.cells", "10");
    Exact exact =
        Exact.of((x, w) -> root(u -> u - w * Math.tanh(clamp(x - (1 + w) * u / 4, -1, 1)), -1, 1));
    assertThat(exact.distance(Run.of(problem, "--method " + method))).isLessThan(bound);
  }
}
