package org.pointlaw.internal.plan.witness;

import java.util.function.DoubleFunction;
import org.pointlaw.internal.expression.Interval;

/** Holds a stencil to itself on twice the cells, which shows pulses that it flattens on the way. */
final class FinerCells {
  /**
   * The L1 distance, over the solution's L1 size, that draws a warning. The error is larger still.
   */
  private static final double NOTABLE = 0.12;

  /** The same for the height of the highest peak, over the range of the values. */
  private static final double NOTABLE_OF_A_PEAK = 0.08;

  private FinerCells() {}

  /**
   * Compares one value at one time.
   *
   * @param spread of the values at all times, beside which a flat solution is judged
   * @param where names the place that lies a share of the way along the domain
   */
  static Testimony compare(
      String name, double[] planned, double[] finer, double spread, DoubleFunction<String> where) {
    double distance = 0;
    double largest = 0;
    int worst = 0;
    Interval own = Interval.EMPTY;
    Interval other = Interval.EMPTY;
    for (int cell = 0; cell < planned.length; cell++) {
      double mean = (finer[2 * cell] + finer[2 * cell + 1]) / 2;
      double miss = Math.abs(planned[cell] - mean);
      own = own.including(planned[cell]);
      other = other.including(mean);
      distance += miss / planned.length;
      worst = miss > largest ? cell : worst;
      largest = Math.max(largest, miss);
    }
    double share = distance / Masses.size(finer, spread);
    double flattening =
        (other.width() - own.width()) / (other.width() + 0.1 * spread + 1e-4 * other.magnitude());
    return share > NOTABLE || flattening > NOTABLE_OF_A_PEAK
        ? Testimony.disagreeing(
            "%s changes by %s%% on twice the cells, most %s. Use more --cells"
                .formatted(
                    name,
                    Math.round(100 * Math.min(1, Math.max(share, flattening))),
                    where.apply((worst + 0.5) / planned.length)))
        : Testimony.agreeing(
            "the stencil on twice the cells differs by under %s%%"
                .formatted(Math.round(100 * NOTABLE)));
  }
}
