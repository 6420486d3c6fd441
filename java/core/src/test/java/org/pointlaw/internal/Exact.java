package org.pointlaw.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.pointlaw.internal.result.PointLaw;

/** The law of an exact solution, from equally likely values of it at each x. */
public final class Exact {
  private static final int NODES = 4000;

  private final DoubleFunction<double[]> valuesAt;
  private final Map<Double, double[]> sorted = new HashMap<>();

  public Exact(DoubleFunction<double[]> valuesAt) {
    this.valuesAt = valuesAt;
  }

  /** From the solution at x for a w that is uniform on (0, 1). */
  public static Exact of(DoubleBinaryOperator solution) {
    return new Exact(
        x -> {
          double[] values = new double[NODES];
          Arrays.setAll(values, n -> solution.applyAsDouble(x, (n + 0.5) / NODES));
          return values;
        });
  }

  /** The root of a function that rises through 0 between the ends. */
  public static double root(DoubleUnaryOperator rising, double low, double high) {
    for (int halving = 0; halving < 50; halving++) {
      double middle = (low + high) / 2;
      if (rising.applyAsDouble(middle) > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return (low + high) / 2;
  }

  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  public double cdf(double x, double level) {
    return Arrays.stream(at(x)).filter(value -> value <= level + 1e-12).count()
        / (double) at(x).length;
  }

  public double mean(double x) {
    return Arrays.stream(at(x)).average().orElseThrow();
  }

  public double sd(double x) {
    double mean = mean(x);
    return Math.sqrt(
        Arrays.stream(at(x)).map(v -> (v - mean) * (v - mean)).average().orElseThrow());
  }

  public double quantile(double x, double probability) {
    return at(x)[(int) (probability * at(x).length)];
  }

  /** The largest of a run's mean errors in the CDF and, over the range, the mean and the sd. */
  public double distance(Run run) {
    double range = run.spacing() * (run.levels().length - 1);
    double inMean = run.error(PointLaw::mean, this::mean);
    double inSd = run.error(law -> Math.sqrt(law.variance()), this::sd);
    return Math.max(run.cdfError(this::cdf), Math.max(inMean, inSd) / range);
  }

  private double[] at(double x) {
    return sorted.computeIfAbsent(x, key -> Arrays.stream(valuesAt.apply(key)).sorted().toArray());
  }
}
