package org.pointlaw.internal.plan.waves;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.distribution.Moments;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Bins;
import org.pointlaw.internal.result.statistics.Levels;
import org.pointlaw.internal.result.statistics.PiecewiseCdf;
import org.pointlaw.internal.result.statistics.WeightedValues;

/** A joint law given by its values at the nodes of a quadrature rule. */
final class NodeLaw implements JointLaw {
  private final double[][] values;
  private final double[] weights;
  private final boolean atoms;
  private final double[] means;

  /**
   * Wraps the values, by their number and the node.
   *
   * @param weights sum to 1
   * @param atoms whether the nodes are the only outcomes; else each stands for those around it
   */
  NodeLaw(double[][] values, double[] weights, boolean atoms) {
    this.values = values;
    this.weights = weights;
    this.atoms = atoms;
    means = Arrays.stream(values).mapToDouble(this::meanOf).toArray();
  }

  private double meanOf(double[] row) {
    double offset = 0;
    for (int n = 0; n < row.length; n++) {
      offset += weights[n] * (row[n] - row[0]);
    }
    return row[0] + offset;
  }

  @Override
  public double mean(int value) {
    return means[value];
  }

  @Override
  public double covariance(int first, int second) {
    double sum = 0;
    for (int n = 0; n < weights.length; n++) {
      sum += weights[n] * (values[first][n] - means[first]) * (values[second][n] - means[second]);
    }
    return sum;
  }

  @Override
  public Interval likelyRange(int value) {
    var found = Arrays.stream(values[value]).summaryStatistics();
    return new Interval(found.getMin(), found.getMax());
  }

  @Override
  public PointLaw marginal(int value, Levels levels) {
    PiecewiseCdf cdf = WeightedValues.cdf(values[value], weights, atoms, levels.rounding());
    return levels.report(
        cdf.at(levels.probes()),
        Moments.weighted(values[value], weights),
        cdf.quantiles(levels.probabilities()));
  }

  @Override
  public double[] masses(List<Integer> chosen, List<Bins> axes) {
    double[][] rows = chosen.stream().map(value -> values[value]).toArray(double[][]::new);
    Bins[] grid = axes.toArray(Bins[]::new);
    double[] masses = new double[Bins.boxes(axes)];
    for (int n = 0; n < weights.length; n++) {
      int box = Bins.box(grid, rows, n);
      if (box >= 0) {
        masses[box] += weights[n];
      }
    }
    return masses;
  }

  @Override
  public double[][] strips(int held, Bins bin, int firstOther, int others, Bins axis) {
    int[] inside =
        IntStream.range(0, weights.length).filter(n -> bin.indexOf(values[held][n]) == 0).toArray();
    double[][] strips = new double[others][axis.count()];
    for (int i = 0; i < others; i++) {
      for (int n : inside) {
        int index = axis.indexOf(values[firstOther + i][n]);
        if (index >= 0) {
          strips[i][index] += weights[n];
        }
      }
    }
    return strips;
  }

  @Override
  public NodeLaw combined(List<TracedWave> arrivals, double[][] shares) {
    double[][] sums = new double[shares.length][weights.length];
    for (int term = 0; term < values.length; term++) {
      double[] arrived = Arrays.stream(values[term]).map(arrivals.get(term)::valueFrom).toArray();
      for (int sum = 0; sum < sums.length; sum++) {
        double share = shares[sum][term];
        for (int n = 0; n < arrived.length && share != 0; n++) {
          sums[sum][n] += share * arrived[n];
        }
      }
    }
    return new NodeLaw(sums, weights, atoms);
  }

  /** This law with each value moved to another's mean, and narrowed to its variance. */
  NodeLaw fittedTo(JointLaw other) {
    double[][] fitted = new double[values.length][];
    for (int i = 0; i < fitted.length; i++) {
      double variance = covariance(i, i);
      double factor = variance > 0 ? Math.min(1, Math.sqrt(other.covariance(i, i) / variance)) : 1;
      double from = means[i];
      double to = other.mean(i);
      fitted[i] = Arrays.stream(values[i]).map(value -> to + factor * (value - from)).toArray();
    }
    return new NodeLaw(fitted, weights, atoms);
  }
}
