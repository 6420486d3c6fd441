package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.Errors;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.QuantityLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;
import org.pointlaw.internal.result.SobolIndices;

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

  /** Leaves out the errors, which the CPU estimates for both. */
  static void assertAgrees(Path folder, String problem, String options) {
    String quick = options + " --no-errors";
    assertAgree(solve(folder, problem, quick, "cpu"), solve(folder, problem, quick, "cuda"));
  }

  static void assertAgree(Result cpu, Result cuda) {
    assertThat(cuda.components()).hasSameSizeAs(cpu.components());
    assertThat(cuda.quantities()).hasSameSizeAs(cpu.quantities());
    for (int c = 0; c < cpu.components().size(); c++) {
      assertAgree(cpu.components().get(c), cuda.components().get(c), cpu.attributes());
    }
    for (int q = 0; q < cpu.quantities().size(); q++) {
      QuantityLaw expected = cpu.quantities().get(q);
      QuantityLaw actual = cuda.quantities().get(q);
      assertAgree(expected.asComponent(), actual.asComponent(), cpu.attributes());
      assertThat(actual.unreached())
          .containsExactly(expected.unreached(), within(ofProbability(cpu.attributes())));
    }
  }

  private static boolean isSingle(Map<String, String> run) {
    return "single".equals(run.get("precision"));
  }

  /** In single precision, rounding may carry a sample or two across a level. */
  private static double ofProbability(Map<String, String> run) {
    String samples = run.get("samples");
    return !isSingle(run)
        ? IN_DOUBLE
        : samples == null ? IN_SINGLE : 2.01 / Long.parseLong(samples);
  }

  private static void assertAgree(
      ComponentLaw expected, ComponentLaw actual, Map<String, String> run) {
    double[] levels = expected.levels();
    double range = levels[levels.length - 1] - levels[0];
    double tolerance = isSingle(run) ? IN_SINGLE : IN_DOUBLE;
    Comparer comparer = new Comparer(expected, actual);
    comparer.check("mean", law -> new double[] {law.mean()}, tolerance * range);
    comparer.check("variance", law -> new double[] {law.variance()}, tolerance * range * range);
    comparer.check("cdf", PointLaw::cdf, ofProbability(run));
    comparer.check("exceedance", PointLaw::exceedance, ofProbability(run));
    if (isSingle(run)) {
      return;
    }
    comparer.check("pdf", PointLaw::pdf, 1e-7 * levels.length / range);
    comparer.check("quantiles", PointLaw::quantiles, 1e-7 * range);
    comparer.check("stderr", law -> new double[] {law.meanStderr()}, tolerance * range);
    comparer.check(
        "higher moments", Conformance::higherMoments, tolerance * Math.pow(range, 3) * (1 + range));
    comparer.check("errors", law -> errors(law, range), 1e-7);
    comparer.check("Sobol indices", Conformance::indices, 1e-7);
  }

  /** Without their units. */
  private static double[] errors(PointLaw law, double range) {
    Errors errors = law.errors();
    return errors == null
        ? new double[0]
        : joined(
            new double[] {errors.mean() / range, errors.variance() / range / range, errors.cdf()},
            Arrays.stream(errors.quantiles()).map(error -> error / range).toArray(),
            errors.exceedance());
  }

  private static double[] indices(PointLaw law) {
    SobolIndices indices = law.sensitivity();
    return indices == null
        ? new double[0]
        : joined(indices.first(), indices.total(), indices.firstError(), indices.totalError());
  }

  private static double[] joined(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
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
                  "%s %s[%s] at time %s, cell %s is %s with CUDA and %s on the CPU"
                      .formatted(expected.name(), name, k, time, cell, found[k], wanted[k]));
            }
          }
        }
      }
    }
  }
}
