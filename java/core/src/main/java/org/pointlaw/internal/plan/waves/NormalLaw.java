package org.pointlaw.internal.plan.waves;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.pointlaw.internal.expression.Functions;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.survey.Survey;
import org.pointlaw.internal.problem.distribution.Moments;
import org.pointlaw.internal.problem.sampling.PointSet;
import org.pointlaw.internal.problem.sampling.SobolPoints;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Bins;
import org.pointlaw.internal.result.statistics.Levels;

/** A multivariate normal law, which may be singular. */
final class NormalLaw implements JointLaw {
  private static final int NODES = 1 << 16;
  private static final double BULK_SCORE = -Functions.normalQuantile(Survey.LIKELY_TAIL);

  /** A variance this much smaller than its terms is what rounding left of 0. */
  private static final double CANCELLED = 4e-15;

  private final double[] means;
  private final double[][] covariance;

  NormalLaw(double[] means, double[][] covariance) {
    this.means = means;
    this.covariance = covariance;
  }

  @Override
  public double mean(int value) {
    return means[value];
  }

  @Override
  public double covariance(int first, int second) {
    return covariance[first][second];
  }

  private double sd(int value) {
    return Math.sqrt(covariance[value][value]);
  }

  private double correlation(int first, int second) {
    double both = sd(first) * sd(second);
    return both > 0 ? covariance[first][second] / both : first == second ? 1 : 0;
  }

  /** A level in standard deviations above the mean; infinite if the value is certain. */
  private double score(int value, double level) {
    double excess = level - means[value];
    return excess == 0 && sd(value) == 0 ? Double.POSITIVE_INFINITY : excess / sd(value);
  }

  @Override
  public Interval likelyRange(int value) {
    return new Interval(means[value], means[value]).padded(BULK_SCORE * sd(value));
  }

  @Override
  public PointLaw marginal(int value, Levels levels) {
    double variance = covariance[value][value];
    return levels.report(
        levels.probe(level -> Functions.normalCdf(score(value, level))),
        new Moments(means[value], variance, 0, 3 * variance * variance),
        Arrays.stream(levels.probabilities())
            .map(p -> means[value] + sd(value) * Functions.normalQuantile(p))
            .toArray());
  }

  @Override
  public double[] masses(List<Integer> values, List<Bins> axes) {
    if (values.size() != 2) {
      return atNodes(NODES).masses(values, axes);
    }
    return new BivariateNormal(correlation(values.get(0), values.get(1)))
        .masses(scores(values.get(0), axes.get(0)), scores(values.get(1), axes.get(1)));
  }

  private double[] scores(int value, Bins axis) {
    double[] scores = new double[axis.edges().length];
    Arrays.setAll(scores, k -> score(value, axis.edges()[k]));
    return scores;
  }

  @Override
  public JointLaw combined(List<TracedWave> arrivals, double[][] shares) {
    if (!arrivals.stream().allMatch(TracedWave::isAffine)) {
      return atNodes(NODES / 4).combined(arrivals, shares);
    }
    int count = shares.length;
    double[] sums = new double[count];
    double[][] gains = new double[count][means.length];
    double[][] cross = new double[count][means.length];
    double[] largest = new double[count];
    for (int i = 0; i < count; i++) {
      for (int a = 0; a < means.length; a++) {
        sums[i] += shares[i][a] * arrivals.get(a).valueFrom(means[a]);
        gains[i][a] = shares[i][a] * arrivals.get(a).foot().gain();
        largest[i] += Math.abs(gains[i][a]) * sd(a);
        for (int b = 0; b < means.length; b++) {
          cross[i][b] += gains[i][a] * covariance[a][b];
        }
      }
    }
    double[][] product = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        product[i][j] = dot(cross[i], gains[j]);
      }
    }
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count && product[i][i] <= CANCELLED * largest[i] * largest[i]; j++) {
        product[i][j] = 0;
        product[j][i] = 0;
      }
    }
    return new NormalLaw(sums, product);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The eigenvalues and eigenvectors of the correlations. */
  private EigenDecomposition principalAxes() {
    RealMatrix correlations = MatrixUtils.createRealMatrix(means.length, means.length);
    for (int i = 0; i < means.length; i++) {
      for (int j = 0; j < means.length; j++) {
        correlations.setEntry(i, j, correlation(Math.min(i, j), Math.max(i, j)));
      }
    }
    return new EigenDecomposition(correlations);
  }

  /** Whether some values have this covariance: whether it is positive semi-definite. */
  boolean isPossible() {
    return Arrays.stream(principalAxes().getRealEigenvalues()).allMatch(value -> value > -1e-6);
  }

  private NodeLaw atNodes(int count) {
    int size = means.length;
    EigenDecomposition axes = principalAxes();
    double[][] factor = axes.getV().getData();
    for (int k = 0; k < size; k++) {
      double length = Math.sqrt(Math.max(0, axes.getRealEigenvalue(k)));
      for (int i = 0; i < size; i++) {
        factor[i][k] *= length * sd(i);
      }
    }
    PointSet points = new SobolPoints(size, 1, 0);
    double[][] values = new double[size][count];
    double[] scores = new double[size];
    for (int n = 0; n < count; n++) {
      points.fill(n, scores);
      Arrays.setAll(scores, k -> Functions.normalQuantile(scores[k]));
      for (int i = 0; i < size; i++) {
        values[i][n] = means[i] + dot(factor[i], scores);
      }
    }
    double[] weights = new double[count];
    Arrays.fill(weights, 1.0 / count);
    return new NodeLaw(values, weights, false);
  }
}
