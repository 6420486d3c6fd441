package org.pointlaw.internal.method;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pointlaw.internal.method.Systems.ACOUSTICS;
import static org.pointlaw.internal.method.Systems.at;
import static org.pointlaw.internal.method.Systems.cdf;
import static org.pointlaw.internal.method.Systems.gap;
import static org.pointlaw.internal.method.Systems.joint;
import static org.pointlaw.internal.method.Systems.masses;
import static org.pointlaw.internal.method.Systems.means;
import static org.pointlaw.internal.method.Systems.pair;
import static org.pointlaw.internal.method.Systems.variances;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;

/** The methods for systems, against exact solutions and against each other. */
class SystemMethodsTest {
  private static final String SAMPLED = "--method monte-carlo --scheme central-upwind";

  /** The mean pressure of {@link Systems#ACOUSTICS}, which is also its factor of a. */
  private static double pressure(double x) {
    return 1 + sin(PI * x) * cos(0.6 * PI) / 2;
  }

  private static double covariance(double x) {
    double vOfA = -cos(PI * x) * sin(0.6 * PI) / 4;
    double pOfB = sin(PI * x) * sin(0.6 * PI);
    double vOfB = 1 + cos(PI * x) * cos(0.6 * PI) / 2;
    return 0.04 * pressure(x) * vOfA + 0.01 * pOfB * vOfB;
  }

  @ParameterizedTest
  @CsvSource({
    "--method characteristics, 1e-14",
    "--method monte-carlo --samples 4096, 1e-4",
    "--method monte-carlo --scheme weno5 --samples 1024, 1e-3",
    "--method pdf, 1.5e-2"
  })
  void acoustics(String flags, double bound) {
    Run run = Run.of(pair(ACOUSTICS), flags);
    assertThat(gap(means(run, 0), at(run, SystemMethodsTest::pressure))).isLessThan(bound);
    assertThat(gap(joint(run, "p_v_covariance"), at(run, SystemMethodsTest::covariance)))
        .isLessThan(bound);
    double mass = Arrays.stream(masses(run, joint(run, "p_v_pdf"), "p_bin", "v_bin")).sum();
    assertThat(mass / run.x().length).isCloseTo(1, within(1e-3));
  }

  @Test
  void jointDensitiesAgree() {
    Toml problem =
        pair("velocity = [1, '-1 + sin(pi*x)/2']")
            .text("initial.v", "b + a*cos(pi*x)/2")
            .raw("output.points", "['p(0.3)', 'v(-0.7)']");
    Run exact = Run.of(problem, "");
    for (String flags : List.of("--method monte-carlo --samples 8192", "--method pdf")) {
      Run run = Run.of(problem, flags);
      double bound = flags.contains("pdf") ? 0.3 : 0.04;
      for (String[] names :
          new String[][] {
            {"p_v_pdf", "p_bin", "v_bin"}, {"point_pdf", "point1_bin", "point2_bin"}
          }) {
        double[] expected = masses(exact, joint(exact, names[0]), names[1], names[2]);
        double[] found = masses(run, joint(run, names[0]), names[1], names[2]);
        assertThat(16 * 16 * gap(found, expected)).as(flags + names[0]).isLessThan(bound);
      }
      assertThat(gap(joint(run, "point_covariance"), joint(exact, "point_covariance")))
          .isLessThan(0.04 * bound);
    }
  }

  /** The coupled stencil is reached by a matrix that is random in name only. */
  @ParameterizedTest
  @CsvSource({
    "pdf, upwind, 0.8", "pdf, central-upwind, 1.7",
    "monte-carlo, upwind, 0.8", "monte-carlo, central-upwind, 1.7"
  })
  void stencilsReachTheirOrder(String method, String scheme, double order) {
    Toml problem =
        method.equals("pdf")
            ? pair(ACOUSTICS).raw("output.bins", "2")
            : pair("matrix = [[0, '4 + 1e-6*b'], [1, 0]]")
                .text("initial.p", "1 + sin(pi*x)/2")
                .text("initial.v", "0");
    double[] errors = new double[2];
    for (int i = 0; i < 2; i++) {
      Run run =
          Run.of(
              problem,
              "--method %s --scheme %s --samples 2 --cells %s".formatted(method, scheme, 48 << i));
      assertThat(run.attribute("validity").contains("eigenvectors"))
          .isEqualTo(!method.equals("pdf"));
      errors[i] = gap(means(run, 0), at(run, SystemMethodsTest::pressure));
    }
    assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isBetween(order, order + 0.7);
  }

  /** The paper prints the source terms with a minus sign, which would turn growth into decay. */
  @ParameterizedTest
  @ValueSource(strings = {"['0.5*p + cos(pi*x)', '-2*v + 1']", "['p*(2 - p)', 'exp(-v)']"})
  void sourcesHaveTheSignThatSamplesShow(String sources) {
    Toml problem =
        pair("velocity = [1, -0.5]").raw("output.bins", "16").raw("equation.source", sources);
    Run sampled = Run.of(problem, SAMPLED + " --samples 1024 --cells 24");
    Run without = Run.of(pair("velocity = [1, -0.5]"), "");
    for (String method : List.of("characteristics", "pdf")) {
      Run run = Run.of(problem, "--samples 2048 --method " + method);
      for (int k = 0; k < 2; k++) {
        double effect = gap(means(without, k), means(sampled, k));
        assertThat(effect).isGreaterThan(0.15);
        assertThat(gap(means(run, k), means(sampled, k))).isLessThan(0.04 * effect);
        assertThat(gap(cdf(run, k), cdf(sampled, k))).isLessThan(0.005);
      }
      assertThat(gap(joint(run, "p_v_covariance"), joint(sampled, "p_v_covariance")))
          .isLessThan(2e-4);
    }
  }

  @Test
  void aNonlinearSourceIsFollowedClosely() {
    Run run =
        Run.of(
            pair("velocity = [1, -1]")
                .random("a", "discrete(0.1, 0.5)")
                .text("initial.p", "a")
                .text("initial.v", "0")
                .raw("equation.source", "['p*(1 - p)', 0]")
                .times("6"),
            "--cells 3");
    DoubleUnaryOperator logistic = start -> 1 / (1 + (1 / start - 1) * exp(-6));
    assertThat(means(run, 0)[1])
        .isCloseTo((logistic.applyAsDouble(0.1) + logistic.applyAsDouble(0.5)) / 2, within(1e-5));
  }

  /** Three waves with speeds -1, 0.5 and 2 in a skew basis, and a matrix that varies with x. */
  @Test
  void aLargerSystemByEveryRoute() {
    String matrix = "[['-s(x)', '1.5*s(x)', '0'], [0, '0.5*s(x)', '1.5*s(x)'], [0, 0, '2*s(x)']]";
    Toml problem =
        pair("matrix = " + matrix)
            .raw("equation.components", "['p', 'v', 'r']")
            .text("define.\"s(x)\"", "1 + cos(pi*x)/3")
            .random("a", "uniform(0, 1)")
            .text("initial.r", "a^2*sin(pi*x)")
            .raw("domain.cells", "48");
    Run direct = Run.of(problem, "--samples 2048");
    assertThat(direct.attribute("method")).isEqualTo("characteristics");
    Run coupled = Run.of(problem.raw("equation.source", "['1e-9*p*v', 0, 0]"), "--samples 256");
    assertThat(coupled.attribute("method")).isEqualTo("monte-carlo");
    for (int k = 0; k < 3; k++) {
      assertThat(gap(means(coupled, k), means(direct, k))).isLessThan(5e-3);
    }
    assertThat(gap(joint(coupled, "p_r_covariance"), joint(direct, "p_r_covariance")))
        .isLessThan(2e-3);
  }

  @Test
  void coupledSourcesRotateTheComponents() {
    Toml problem =
        pair("velocity = [1, 1]").raw("equation.source", "['3*v', '-3*p']").text("initial.v", "0");
    Run run = Run.of(problem, "--samples 256 --cells 64");
    assertThat(run.attribute("validity")).contains("the source of p depends on v");
    assertThat(gap(means(run, 1), at(run, x -> -sin(0.9) * (1 + sin(PI * (x - 0.3)) / 2))))
        .isLessThan(2e-3);
  }

  /** Air against water, in SI units. A pulse's pressure doubles as it passes into the water. */
  @ParameterizedTest
  @ValueSource(strings = {"upwind", "central-upwind"})
  void anyContrastBetweenLayersIsStable(String scheme) {
    Toml problem =
        pair("matrix = [[0, 'if(x < 0, 1.4e5, 2.2e9)'], ['if(x < 0, 1/1.2, 1e-3)', 0]]")
            .text("domain.boundary", "outflow")
            .text("initial.p", "if(x < -0.1, 1, 0)")
            .text("initial.v", "if(x < -0.1, 1, 0)/sqrt(1.2*1.4e5)")
            .times("1.5e-3");
    Run run = Run.of(problem, "--samples 1 --cells 100 --scheme " + scheme);
    double air = Math.sqrt(1.2 * 1.4e5);
    double water = Math.sqrt(1e3 * 2.2e9);
    assertThat(means(run, 0)[55]).isCloseTo(2 * water / (air + water), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"128, double, upwind", "256, single, central-upwind", "512, double, central-upwind"})
  void vectorKernelsMatchTheScalarOne(int bits, String precision, String scheme) {
    Toml problem =
        pair("matrix = [['t', '2 + b'], ['if(x < 0, 1, a)', 0]]")
            .text("domain.boundary", "outflow")
            .raw("domain.left", "['a*cos(t)', 0]")
            .raw("equation.source", "['v*sin(x + t)', '-a*v*abs(v)']")
            .times("0, 0.05, 0.1");
    String flags =
        "--cells 11 --samples 19 --precision %s --scheme %s".formatted(precision, scheme);
    Run scalar = Run.of(problem, flags, Run.SCALAR);
    Run vector = Run.of(problem, flags, bits);
    double bound = precision.equals("single") ? 1e-5 : 1e-13;
    for (int k = 0; k < 2; k++) {
      assertThat(gap(means(vector, k), means(scalar, k))).isLessThan(bound);
      assertThat(gap(variances(vector, k), variances(scalar, k))).isLessThan(bound);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"characteristics", "pdf"})
  void statedLawsMatchTheSamplesThatHaveThem(String method) {
    Toml equation =
        pair("velocity = [1, -1]")
            .raw("output.range", "{ p = [-0.5, 3], v = [-2, 2] }")
            .raw("domain.cells", "12");
    Toml samples =
        equation.text("initial.p", "a + sin(pi*x)/2").text("initial.v", "(a - 1)*cos(pi*x) + 2*b");
    Toml law = equation.without("initial.p").without("initial.v");
    Toml normal =
        law.raw("initial.mean", "['1 + sin(pi*x)/2', 0]")
            .raw(
                "initial.covariance",
                "[[0.04, '0.04*cos(pi*y)'], ['0.04*cos(pi*x)', '0.04*(1 + cos(pi*x)*cos(pi*y))']]");
    Toml density =
        law.text("define.\"bell(z)\"", "exp(-z^2/0.08)/sqrt(0.08*pi)")
            .text(
                "initial.joint_pdf",
                "bell(U - 1 - sin(pi*x)/2)*bell(V - (U - 1 - sin(pi*x)/2)*cos(pi*y))");
    Run expected = Run.of(samples, "--method " + method);
    for (Toml stated : List.of(normal, density)) {
      Run run = Run.of(stated, "--method " + method);
      assertThat(gap(joint(run, "p_v_covariance"), joint(expected, "p_v_covariance")))
          .isLessThan(1e-6);
      assertThat(gap(cdf(run, 1), cdf(expected, 1))).isLessThan(5e-3);
    }
  }

  /** A wave that only runs right leaves the difference of the two at 0, but for rounding. */
  @ParameterizedTest
  @ValueSource(strings = {"characteristics", "monte-carlo --samples 2048", "pdf"})
  void aComponentThatCancelsIsCertain(String method) {
    Toml problem =
        pair("matrix = [[0, 3], [1, 0]]").text("initial.p", "1e5*a").text("initial.v", "0");
    Run run = Run.of(problem, "--cells 5 --method " + method);
    assertThat(variances(run, 1)).containsOnly(0);
    assertThat(joint(run, "p_v_covariance")).containsOnly(0);
    assertThat(variances(run, 0)[2]).isCloseTo(4e8, within(0.1 * 4e8));
  }

  @Test
  void threadsChangeNoBit() {
    Toml problem = pair("matrix = [[0, '2 + b'], [1, 0]]").raw("domain.cells", "8");
    Run one = Run.of(problem, "--samples 300 --threads 1");
    Run seven = Run.of(problem, "--samples 300 --threads 7");
    assertThat(joint(seven, "p_v_covariance")).containsExactly(joint(one, "p_v_covariance"));
    assertThat(joint(seven, "p_v_pdf")).containsExactly(joint(one, "p_v_pdf"));
  }
}
