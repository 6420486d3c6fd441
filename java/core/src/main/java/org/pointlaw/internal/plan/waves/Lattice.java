package org.pointlaw.internal.plan.waves;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Bins;
import org.pointlaw.internal.result.statistics.Levels;

/**
 * A law of two values that is given by the mass in each box of a grid, and uniform within a box.
 *
 * @param masses with the second axis varying fastest
 */
public record Lattice(Bins first, Bins second, double[] masses) {
  /** A Fibonacci lattice stands for each box. */
  private static final int POINTS = 34;

  private static final int STRIDE = 21;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final double NEGLIGIBLE = 1e-8;

  /** The sum of the masses, which is 1 if nothing was lost. */
  public double total() {
    return Arrays.stream(masses).sum();
  }

  /** The law, scaled to a mass of 1. */
  private NodeLaw atNodes() {
    int[] boxes = IntStream.range(0, masses.length).filter(b -> masses[b] > NEGLIGIBLE).toArray();
    if (boxes.length == 0) {
      return new NodeLaw(new double[][] {{Double.NaN}, {Double.NaN}}, new double[] {1}, true);
    }
    double total = Arrays.stream(boxes).mapToDouble(box -> masses[box]).sum();
    double[][] values = new double[2][boxes.length * POINTS];
    double[] weights = new double[values[0].length];
    for (int n = 0; n < weights.length; n++) {
      int box = boxes[n / POINTS];
      // Each box has its own shift, and every other point mirrors it, so no two values are equal.
      double shift = (box + 1) * GOLDEN % 1;
      double own = n % 2 == 0 ? shift : 1 - shift;
      values[0][n] = first.at(box / second.count(), (n % POINTS + own) / POINTS);
      values[1][n] = second.at(box % second.count(), (n % POINTS * STRIDE % POINTS + own) / POINTS);
      weights[n] = masses[box] / total / POINTS;
    }
    return new NodeLaw(values, weights, false);
  }

  /** The law, with moments that are known better than the boxes can tell them. */
  public JointLaw law(PairMoments known) {
    return Fitted.of(atNodes(), known.law());
  }

  /** One law's shape with another's means and covariance. */
  private record Fitted(NodeLaw shape, JointLaw moments) implements JointLaw {
    static Fitted of(NodeLaw shape, JointLaw moments) {
      return new Fitted(shape.fittedTo(moments), moments);
    }

    @Override
    public double mean(int value) {
      return moments.mean(value);
    }

    @Override
    public double covariance(int first, int second) {
      return moments.covariance(first, second);
    }

    @Override
    public Interval likelyRange(int value) {
      return shape.likelyRange(value);
    }

    @Override
    public PointLaw marginal(int value, Levels levels) {
      PointLaw law = shape.marginal(value, levels);
      return new PointLaw(
          law.cdf(),
          law.pdf(),
          law.mean(),
          law.variance() == 0 ? 0 : covariance(value, value),
          law.skewness(),
          law.kurtosis(),
          law.meanStderr(),
          law.quantiles(),
          law.exceedance());
    }

    @Override
    public double[] masses(List<Integer> values, List<Bins> axes) {
      return shape.masses(values, axes);
    }

    @Override
    public JointLaw combined(List<TracedWave> arrivals, double[][] shares) {
      NodeLaw sums = shape.combined(arrivals, shares);
      return arrivals.stream().allMatch(TracedWave::isAffine)
          ? of(sums, moments.combined(arrivals, shares))
          : sums;
    }
  }
}
