package org.pointlaw.internal.problem.field;

import java.util.List;
import org.pointlaw.internal.expression.RandomField;
import org.pointlaw.internal.expression.RandomField.Modes;
import org.pointlaw.internal.problem.field.Spectrum.Mode;

/**
 * The leading modes of a Gaussian field of mean 0 and variance 1.
 *
 * @param captured the variance of their sum, averaged over the interval. It is measured on the
 *     modes as they are interpolated, so it is that of the samples.
 */
public record KarhunenLoeve(Modes modes, double captured) {
  public static final int MAX_MODES = 512;

  private static final int FEWEST_NODES = 128;
  private static final int MOST_NODES = 2 * MAX_MODES;

  /** The four-point Gauss rule on [0, 1], which is exact for the square of a cubic. */
  private static final double[] GAUSS_POINTS = {
    0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263
  };

  private static final double[] GAUSS_WEIGHTS = {
    0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269
  };

  /** When to stop adding modes. */
  public interface Truncation {
    /**
     * 99% of the variance, or up to 99.99% while modes are few: a smooth field's slope is in them.
     */
    Truncation DEFAULT = (modes, captured) -> captured >= (modes < 32 ? 0.9999 : 0.99);

    boolean isReached(int modes, double captured);
  }

  /** Expands a field on an interval, with nodes enough to resolve the last mode. */
  public static KarhunenLoeve of(
      Correlation correlation,
      double length,
      double start,
      double end,
      boolean periodic,
      Truncation truncation) {
    double lengths = (end - start) / length;
    for (int nodes = FEWEST_NODES; ; nodes *= 2) {
      List<Mode> all =
          periodic
              ? Spectrum.onCircle(correlation, lengths, nodes)
              : Spectrum.onInterval(correlation, lengths, nodes);
      int count = 0;
      double captured = 0;
      do {
        captured += meanSquare(all.get(count++).values());
      } while (count < all.size()
          && (all.get(count - 1).needsNext()
              || (count < MAX_MODES - (periodic ? 1 : 0)
                  && !truncation.isReached(count, captured))));
      // Many modes mean a rough field, whose last ones are too slight to need as many nodes each.
      int nodesPerMode = nodes < MOST_NODES / 2 ? 8 : 2;
      if (count * nodesPerMode <= nodes || nodes == MOST_NODES) {
        double[][] values = all.stream().limit(count).map(Mode::values).toArray(double[][]::new);
        return new KarhunenLoeve(new Modes(start, end, periodic, values), Math.min(captured, 1));
      }
    }
  }

  private static double meanSquare(double[] nodes) {
    int intervals = nodes.length - 3;
    double sum = 0;
    for (int i = 0; i < intervals; i++) {
      for (int g = 0; g < GAUSS_POINTS.length; g++) {
        double value = RandomField.cubic(nodes, i, GAUSS_POINTS[g], 0, 1);
        sum += GAUSS_WEIGHTS[g] * value * value;
      }
    }
    return sum / intervals;
  }
}
