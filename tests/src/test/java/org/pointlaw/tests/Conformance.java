package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;

/**
 * Solves a problem on the CPU and with CUDA, and compares all that the results hold.
 *
 * <p>Classes named {@code *Conformance} need a GPU. {@link EmulatedGpuTest} runs them all on the
 * emulated one, and docs/cuda.md gives the command for a real one.
 */
final class Conformance {
  static final Path ROOT = Path.of(System.getProperty("pointlaw.root"));

  /** Enough to go past the pilot, which the host tallies, and no multiple of a warp. */
  static final int SAMPLES = 301;

  private static final double IN_DOUBLE = 1e-9;
  private static final double IN_SINGLE = 2e-5;

  private Conformance() {}

  /** A problem on [-1, 1] whose data depend on a and b; the arguments are lines of its tables. */
  static String problem(String equation, String ends, String initial) {
    return """
        [equation]
        %s
        [domain]
        x = [-1, 1]
        cells = 37
        %s
        [random]
        a = "uniform(0.2, 1)"
        b = "uniform(0.5, 1.5)"
        [initial]
        %s
        [output]
        times = [0, 0.05, 0.15]
        levels = 41
        thresholds = [0.3]
        """
        .formatted(equation, ends, initial);
  }

  /** The lines of {@code [domain]} for outflow, periodic or inflow ends. */
  static String ends(String kind) {
    return kind.equals("inflow")
        ? "left = '0.2 + a*t'\nright = '-0.3*a*(1 + t)'"
        : "boundary = '" + kind + "'";
  }

  static String example(String name) {
    try {
      return Files.readString(ROOT.resolve("examples/" + name + ".toml"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a problem in this process, and leaves its result in {@code BACKEND.nc}. */
  static Outcome run(Path folder, String problem, String options, String backend) {
    try {
      Files.writeString(folder.resolve("problem.toml"), problem);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Outcome.inFolder(
        folder, "run @problem.toml %s --backend %s -o @%s.nc".formatted(options, backend, backend));
  }

  static Result solve(Path folder, String problem, String options, String backend) {
    run(folder, problem, options, backend).output();
    Result result = ResultFile.read(folder.resolve(backend + ".nc"));
    assertThat(result.attributes()).containsEntry("backend", backend);
    return result;
  }

  static void assertAgrees(Path folder, String problem, String options) {
    assertAgree(solve(folder, problem, options, "cpu"), solve(folder, problem, options, "cuda"));
  }

  static void assertAgree(Result cpu, Result cuda) {
    boolean single = "single".equals(cpu.attributes().get("precision"));
    for (int c = 0; c < cpu.components().size(); c++) {
      ComponentLaw expected = cpu.components().get(c);
      ComponentLaw actual = cuda.components().get(c);
      double[] levels = expected.levels();
      double range = levels[levels.length - 1] - levels[0];
      double tolerance = single ? IN_SINGLE : IN_DOUBLE;
      // In single precision, rounding may carry a sample or two across a level.
      String samples = cpu.attributes().get("samples");
      double ofCdf = single && samples != null ? 2.01 / Long.parseLong(samples) : tolerance;
      Comparer comparer = new Comparer(expected, actual);
      comparer.check("mean", law -> new double[] {law.mean()}, tolerance * range);
      comparer.check("variance", law -> new double[] {law.variance()}, tolerance * range * range);
      comparer.check("cdf", PointLaw::cdf, ofCdf);
      comparer.check("exceedance", PointLaw::exceedance, ofCdf);
      if (!single) {
        comparer.check("pdf", PointLaw::pdf, 1e-7 * levels.length / range);
        comparer.check("quantiles", PointLaw::quantiles, 1e-7 * range);
        comparer.check("stderr", law -> new double[] {law.meanStderr()}, tolerance * range);
        comparer.check(
            "higher moments",
            Conformance::higherMoments,
            tolerance * Math.pow(range, 3) * (1 + range));
      }
    }
  }

  private static double[] higherMoments(PointLaw law) {
    double sd = Math.sqrt(law.variance());
    return sd > 0
        ? new double[] {law.skewness() * Math.pow(sd, 3), law.kurtosis() * Math.pow(sd, 4)}
        : new double[2];
  }

  private record Comparer(ComponentLaw expected, ComponentLaw actual) {
    void check(String name, Function<PointLaw, double[]> statistic, double tolerance) {
      for (int time = 0; time < expected.laws().length; time++) {
        for (int cell = 0; cell < expected.laws()[time].length; cell++) {
          double[] wanted = statistic.apply(expected.laws()[time][cell]);
          double[] found = statistic.apply(actual.laws()[time][cell]);
          for (int k = 0; k < wanted.length; k++) {
            if (!(Math.abs(found[k] - wanted[k]) <= tolerance)
                && Double.compare(found[k], wanted[k]) != 0) {
              throw new AssertionError(
                  "%s[%s] at time %s, cell %s is %s with CUDA and %s on the CPU"
                      .formatted(name, k, time, cell, found[k], wanted[k]));
            }
          }
        }
      }
    }
  }
}
