package org.pointlaw.internal.method.direct;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pointlaw.internal.method.direct.VelocityNodes.Node;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.distribution.Moments;

/**
 * Turns the laws given some values of a random velocity into a column of a stencil's grid, and
 * back.
 */
final class VelocityRows {
  private static final int MOMENTS = 4;

  private final double[] levels;
  private final boolean holdsCdf;
  private final double centre;
  private final double scale;
  private final double lift;

  VelocityRows(Plan<ScalarStudy> plan, double[] levels) {
    this.levels = levels;
    holdsCdf = plan.method() == Method.CDF;
    centre = plan.study().survey().likelyRange().clamp(0);
    scale = plan.study().survey().scale();
    lift = plan.stepping().lift();
  }

  /** For each node: the CDF at the levels or the masses around them, and then the moments. */
  int perNode() {
    return levels.length + 1 + MOMENTS;
  }

  /** The column for the data at a place. */
  double[] encode(ConditionalData source, double place, List<Node> nodes) {
    int height = perNode();
    double[] column = new double[nodes.size() * height];
    for (int first = 0; first < column.length; first += height) {
      if (first > 0 && source.isIndependent()) {
        System.arraycopy(column, 0, column, first, height);
        continue;
      }
      double[] w = nodes.get(first / height).w();
      DoubleUnaryOperator cdf = source.cdf(place, w);
      double below = 0;
      for (int k = 0; k <= levels.length; k++) {
        double value = k < levels.length ? cdf.applyAsDouble(levels[k]) : 1;
        column[first + k] = (holdsCdf ? value : value - below) + lift;
        below = value;
      }
      Moments moments = source.moments(place, w).transformed(-centre, 1).transformed(0, 1 / scale);
      double[] values = {moments.mean(), moments.variance(), moments.third(), moments.fourth()};
      System.arraycopy(values, 0, column, first + levels.length + 1, MOMENTS);
    }
    return column;
  }

  /** Adds a cell's column to the mixture. */
  void decode(double[][] rows, List<Node> nodes, int time, int cell, VelocityMixture mixture) {
    for (int i = 0; i < nodes.size(); i++) {
      int first = i * perNode();
      double[] given = new double[levels.length];
      double total = 0;
      for (int k = 0; k <= levels.length; k++) {
        total = (holdsCdf ? 0 : total) + (rows[first + k][cell] - lift);
        if (k < levels.length) {
          given[k] = total;
        }
      }
      for (int k = 0; k < given.length; k++) {
        given[k] = Math.max(0, Math.min(1, given[k] / total));
      }
      int at = first + levels.length + 1;
      Moments moments =
          new Moments(
              rows[at][cell],
              Math.max(0, rows[at + 1][cell]),
              rows[at + 2][cell],
              rows[at + 3][cell]);
      mixture.add(time, cell, nodes.get(i), given, moments.transformed(centre, scale));
    }
  }
}
