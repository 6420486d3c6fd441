package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlaw.internal.method.Systems.ACOUSTICS;
import static org.pointlaw.internal.method.Systems.pair;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.run.Engine;

/** Bad systems are refused before the long work, in words that name the cause. */
class SystemRefusalsTest {
  private static final Toml SOUND = pair(ACOUSTICS);
  private static final Toml LAYERS = pair("matrix = [[0, 1], ['2 + x', 0]]");
  private static final Toml NO_DATA = SOUND.without("initial.p").without("initial.v");
  private static final Toml STATED = NO_DATA.raw("initial.mean", "[0, 0]");
  private static final Toml DENSITY =
      NO_DATA.without("equation.matrix").raw("equation.velocity", "[1, -1]");

  private static Arguments row(Toml problem, String flags, String words) {
    return Arguments.of(words, problem, flags);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        row(
            pair("matrix = [[0, 1], ['0.49 - x', 0]]"),
            "",
            "at x = 0.5: its eigenvalues 0 + 0.1i, 0 - 0.1i are not real"),
        row(pair("matrix = [[2, 1], [0, 2]]"), "", "eigenvalues 2, 2 have too few eigenvectors"),
        row(pair("matrix = [[0, 1e-9], [0, 0]]"), "", "too few eigenvectors"),
        row(pair("matrix = [[0, 1], ['b', 0]]"), "", "in the sample with a = "),
        row(
            pair("matrix = [[0, 1], ['sqrt(x)', 0]]"),
            "",
            "equation.matrix is not finite at x = -1"),
        row(pair("matrix = [[0, 1], [1]]"), "", "2 rows of 2 entries"),
        row(pair("matrix = [[0, 'p'], [1, 0]]"), "", "depends on p or v"),
        row(pair("velocity = [1, 2, 3]"), "", "one item for each of p, v"),
        row(pair("flux = 'p^2'"), "", "one item for each of p, v"),
        row(SOUND.without("equation.components"), "", "needs components"),
        row(SOUND.raw("equation.components", "['p', 'p']"), "", "'p' is already taken"),
        row(SOUND.raw("equation.components", "['p', 'v', 'p_v']"), "", "would name two things"),
        row(SOUND.without("initial.v"), "", "[initial] needs v"),
        row(SOUND.text("initial.v", "log(x)"), "", "initial.v is not finite at x = "),
        row(NO_DATA.text("initial.law", "normal(0, 1)"), "", "one-point laws do not determine"),
        row(NO_DATA.text("initial.p.law", "normal(0, 1)"), "", "one-point laws do not determine"),
        row(SOUND.text("initial.p", "normal(0, 1)"), "", "one-point laws do not determine"),
        row(STATED, "", "needs covariance"),
        row(STATED.raw("initial.covariance", "[[1, 2], [2, 1]]"), "", "positive semi-definite"),
        row(
            STATED.raw("initial.covariance", "[['abs(x - y) < 0.5', 0], [0, 1]]"),
            "",
            "positive semi-definite"),
        row(STATED.raw("initial.covariance", "[[1, 0.5], [0, 1]]"), "", "not symmetric"),
        row(
            STATED.raw("initial.covariance", "[[1, 0], [0, 1]]"),
            "--method monte-carlo",
            "no samples"),
        row(DENSITY.text("initial.joint_pdf", "1"), "", "needs output.range"),
        row(DENSITY.text("initial.joint_pdf", "1").range(0, 2), "", "has mass 4, not 1"),
        row(LAYERS, "--method characteristics", "eigenvectors of equation.matrix are not constant"),
        row(LAYERS, "--scheme exact", "use central-upwind"),
        row(LAYERS, "--dt 0.1", "the largest stable dt is 0.024"),
        row(SOUND, "--method pdf --dt 0.1", "the largest stable dt is 0.020833"),
        row(SOUND, "--method cdf", "for scalar equations"),
        row(
            SOUND.raw("equation.source", "[0, '-v']"),
            "--method pdf",
            "equation.source couples the waves"),
        row(
            SOUND.raw("output.points", "['p(0)', 'p(0.5)']"),
            "--method pdf",
            "more than one place"),
        row(SOUND.raw("output.points", "['p(3)']"), "", "outside the domain"),
        row(SOUND.raw("output.points", "[0.5]"), "", "such as \"p(0.5)\""),
        row(SOUND.raw("output.joint", "['p', 'q']"), "", "'q' is not a component"),
        row(SOUND, "--method pdf --cells 100000", "of memory"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void isRefused(String words, Toml problem, String flags) {
    assertThatThrownBy(() -> Engine.check(Run.parse(problem, flags), plan -> {}))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }
}
