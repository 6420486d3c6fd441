package org.pointlaw.internal.problem.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Spline;
import org.pointlaw.internal.problem.data.Interpolation;

/**
 * The law that gives each value of a sample the same probability. Its CDF and quantile look up
 * tables of steps, so their cost hardly grows with the sample.
 */
public final class EmpiricalFamily implements Family {
  private final double[] values;
  private final double[] probabilities;
  private final Spline cdf;
  private final Spline quantile;
  private final Moments moments;
  private final int size;

  private EmpiricalFamily(double[] sorted) {
    int[] ends =
        IntStream.rangeClosed(1, sorted.length)
            .filter(end -> end == sorted.length || sorted[end] > sorted[end - 1])
            .toArray();
    values = Arrays.stream(ends).mapToDouble(end -> sorted[end - 1]).toArray();
    double[] reached =
        Arrays.stream(ends).mapToDouble(end -> end / (double) sorted.length).toArray();
    probabilities = new double[ends.length];
    Arrays.setAll(probabilities, i -> (ends[i] - (i == 0 ? 0.0 : ends[i - 1])) / sorted.length);
    // A quantile steps just after the probability that a value reaches, and the CDF at the value.
    double[] starts = new double[ends.length];
    Arrays.setAll(starts, i -> i == 0 ? 0 : Math.nextUp(reached[i - 1]));
    cdf = Interpolation.PREVIOUS.through(values, reached, "");
    quantile = Interpolation.PREVIOUS.through(starts, values, "");
    moments = Moments.weighted(values, probabilities);
    size = sorted.length;
  }

  int size() {
    return size;
  }

  /**
   * The law of finite values. If few differ, its parameters list them as a discrete law's do, so
   * that sums over its outcomes are exact.
   */
  public static Distribution lawOf(double[] sample) {
    EmpiricalFamily family = new EmpiricalFamily(Arrays.stream(sample).sorted().toArray());
    return new Distribution(
        family,
        family.values.length > Distributions.MAX_DISCRETE_VALUES
            ? List.of()
            : DoubleStream.concat(Arrays.stream(family.values), Arrays.stream(family.probabilities))
                .mapToObj(Expr::of)
                .toList());
  }

  @Override
  public Expr cdf(List<Expr> parameters, Expr v) {
    return v.isBelow(Expr.of(values[0])).choose(Expr.ZERO, held(cdf, v));
  }

  @Override
  public Expr quantile(List<Expr> parameters, Expr p) {
    return held(quantile, p);
  }

  private static Expr held(Spline steps, Expr argument) {
    return steps.of(argument.clamp(Expr.of(steps.knots().first()), Expr.of(steps.knots().last())));
  }

  @Override
  public Moments moments(double[] parameters) {
    return moments;
  }

  @Override
  public @Nullable String fault(double[] parameters) {
    return Double.isFinite(moments.variance()) ? null : "the values are too large to compute with";
  }

  @Override
  public boolean isBounded() {
    return true;
  }
}
