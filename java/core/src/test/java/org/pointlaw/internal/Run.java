package org.pointlaw.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.pointlaw.internal.backend.cpu.CpuBackend;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.read.ProblemReader;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.run.Engine;

/** A solved problem, and measures of its error at the last output time. */
public record Run(Result result, List<String> warnings) {
  public static final int SCALAR = 0;
  public static final int WIDEST = 512;

  /** Solves with the scalar kernels, which need no warm-up, and estimates no errors. */
  public static Run of(Object problem, String flags) {
    return of(problem, flags, SCALAR);
  }

  public static Run of(Object problem, String flags, int vectorBits) {
    return solve(problem, flags + " --no-errors", vectorBits);
  }

  public static Run withErrors(Object problem, String flags) {
    return solve(problem, flags, SCALAR);
  }

  private static Run solve(Object problem, String flags, int vectorBits) {
    List<String> warnings = new ArrayList<>();
    Observer observer =
        new Observer() {
          @Override
          public void warn(String warning) {
            warnings.add(warning);
          }
        };
    Result result =
        Engine.solve(
            parse(problem, flags), workers -> new CpuBackend(workers, vectorBits), observer);
    return new Run(result, warnings);
  }

  public static Problem parse(Object problem, String flags) {
    return ProblemReader.parse("test.toml", problem.toString(), Options.of(flags));
  }

  public String attribute(String name) {
    return result.attributes().get(name);
  }

  public double[] x() {
    return result.axes().x();
  }

  public double[] levels() {
    return result.components().get(0).levels();
  }

  public double spacing() {
    return (levels()[levels().length - 1] - levels()[0]) / (levels().length - 1);
  }

  public PointLaw[] laws(int time) {
    return result.components().get(0).laws()[time];
  }

  public PointLaw[] laws() {
    return laws(result.axes().times().length - 1);
  }

  public double shockProbability() {
    return result.shockProbability()[result.shockProbability().length - 1];
  }

  public double[] each(ToDoubleFunction<PointLaw> statistic) {
    return Arrays.stream(laws()).mapToDouble(statistic).toArray();
  }

  public double mass(PointLaw law) {
    return Arrays.stream(law.pdf()).sum() * spacing();
  }

  /** The mean over x of a statistic's absolute error. */
  public double error(ToDoubleFunction<PointLaw> statistic, DoubleUnaryOperator exact) {
    double sum = 0;
    for (int cell = 0; cell < x().length; cell++) {
      sum += Math.abs(statistic.applyAsDouble(laws()[cell]) - exact.applyAsDouble(x()[cell]));
    }
    return sum / x().length;
  }

  /** The mean over x and the levels of the CDF's absolute error. */
  public double cdfError(DoubleBinaryOperator exact) {
    return Arrays.stream(cdfErrors(exact)).average().orElseThrow();
  }

  public double largestCdfError(DoubleBinaryOperator exact) {
    return Arrays.stream(cdfErrors(exact)).max().orElseThrow();
  }

  private double[] cdfErrors(DoubleBinaryOperator exact) {
    int count = levels().length;
    double[] errors = new double[x().length * count];
    Arrays.setAll(
        errors,
        i ->
            Math.abs(
                laws()[i / count].cdf()[i % count]
                    - exact.applyAsDouble(x()[i / count], levels()[i % count])));
    return errors;
  }
}
