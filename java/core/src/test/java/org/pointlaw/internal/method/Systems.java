package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.PointLaw;

/** Small systems for tests, and measures of their results at the last output time. */
final class Systems {
  static final String ACOUSTICS = "matrix = [[0, 4], [1, 0]]";

  private Systems() {}

  /** A periodic system in p and v with normal data, whose equation has the given lines. */
  static Toml pair(String equation) {
    return Toml.empty()
        .raw("equation.components", "['p', 'v']")
        .raw("equation." + equation.split(" = ", 2)[0], equation.split(" = ", 2)[1])
        .raw("domain.x", "[-1, 1]")
        .raw("domain.cells", "24")
        .periodic()
        .random("a", "normal(1, 0.2)")
        .random("b", "normal(0, 0.1)")
        .text("initial.p", "a*(1 + sin(pi*x)/2)")
        .text("initial.v", "b*(1 + cos(pi*x)/2)")
        .raw("output.levels", "33")
        .raw("output.bins", "16")
        .times("0.3");
  }

  static String example(String name) throws IOException {
    return Files.readString(
        Path.of(System.getProperty("pointlaw.root"), "examples", name + ".toml"));
  }

  static PointLaw[] laws(Run run, int component) {
    PointLaw[][] laws = run.result().components().get(component).laws();
    return laws[laws.length - 1];
  }

  static double[] each(Run run, int component, ToDoubleFunction<PointLaw> statistic) {
    return Arrays.stream(laws(run, component)).mapToDouble(statistic).toArray();
  }

  static double[] means(Run run, int component) {
    return each(run, component, PointLaw::mean);
  }

  static double[] variances(Run run, int component) {
    return each(run, component, PointLaw::variance);
  }

  static double[] cdf(Run run, int component) {
    return Arrays.stream(laws(run, component))
        .flatMapToDouble(law -> Arrays.stream(law.cdf()))
        .toArray();
  }

  static double[][] records(Run run, String name) {
    return run.result().joint().stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow()
        .records();
  }

  static double[] joint(Run run, String name) {
    return records(run, name)[records(run, name).length - 1];
  }

  /** A density's values as the masses of its boxes. */
  static double[] masses(Run run, double[] density, String... axes) {
    double volume =
        Arrays.stream(axes)
            .mapToDouble(axis -> joint(run, axis)[1] - joint(run, axis)[0])
            .reduce(1, (a, b) -> a * b);
    return Arrays.stream(density).map(value -> value * volume).toArray();
  }

  static double[] at(Run run, DoubleUnaryOperator exact) {
    return Arrays.stream(run.x()).map(exact).toArray();
  }

  /** The mean absolute difference. */
  static double gap(double[] found, double[] expected) {
    assertThat(found).hasSameSizeAs(expected);
    return IntStream.range(0, found.length)
        .mapToDouble(i -> Math.abs(found[i] - expected[i]))
        .average()
        .orElseThrow();
  }
}
