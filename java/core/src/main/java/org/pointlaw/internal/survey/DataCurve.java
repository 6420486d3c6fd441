package org.pointlaw.internal.survey;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.problem.Side;

/**
 * All of a sample's data as one curve, in the order of their characteristics from left to right.
 *
 * <p>The parameter s runs over [0, 1] along the initial data, over [-1, 0) back through time along
 * the left inflow, and over (1, 2] on through time along the right one. Thread-safe.
 */
final class DataCurve {
  /** Where and when a characteristic starts, and with what value. */
  record Start(double x, double t, double u) {}

  private static final int FEWEST_TIMES = 128;

  private final Model model;
  private final Interval interior;
  private final double horizon;
  private final Formula initial;
  private final Inflows inflows;

  DataCurve(Model model, double horizon) {
    this.model = model;
    this.horizon = horizon;
    interior = model.domain().interior();
    initial = Formula.of(model.initial());
    inflows = new Inflows(model.domain().inflows());
  }

  /**
   * Increasing parameters: the ends and the centres of so many cells, and at least as many times.
   */
  double[] parameters(int cells) {
    Domain domain = model.domain();
    double[] inside = new double[cells + 2];
    Arrays.setAll(inside, i -> Math.max(0, Math.min(1, (i - 0.5) / cells)));
    DoubleStream all = Arrays.stream(inside);
    for (Side side : domain.inflows().keySet()) {
      DoubleStream shares = timeShares(Math.max(cells, FEWEST_TIMES));
      all = DoubleStream.concat(all, shares.map(share -> side == Side.LEFT ? -share : 1 + share));
    }
    return all.sorted().toArray();
  }

  /** Uneven, or a round number of periods would be read always at one phase. */
  private static DoubleStream timeShares(int count) {
    return DoubleStream.concat(
        DoubleStream.of(1e-12, 1),
        IntStream.range(0, count).mapToDouble(i -> (i + 0.5 + Math.sin(i) / 3) / count));
  }

  Start at(double s, double[] w) {
    if (s >= 0 && s <= 1) {
      double x = interior.clamp(model.domain().extent().at(s));
      return new Start(x, 0, initial.at(0, x, 0, w));
    }
    Side side = s < 0 ? Side.LEFT : Side.RIGHT;
    double t = horizon * (s < 0 ? -s : s - 1);
    return new Start(s < 0 ? interior.low() : interior.high(), t, inflows.at(side, t, w));
  }

  /** The problem file's key for the data at a parameter. */
  String key(double s) {
    return s < 0 ? Side.LEFT.key() : s > 1 ? Side.RIGHT.key() : model.initialKey();
  }
}
