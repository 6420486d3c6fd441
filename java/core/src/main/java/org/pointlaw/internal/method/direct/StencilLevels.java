package org.pointlaw.internal.method.direct;

import java.util.stream.DoubleStream;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.result.statistics.Levels;

/**
 * The levels at which a stencil keeps the CDF.
 *
 * <p>They include the reported levels wherever the solution goes, subdivided if those are coarse,
 * and spread out beyond the reported range until they hold all the mass. So moments depend little
 * on what is reported.
 */
final class StencilLevels {
  private static final int FEWEST_ACROSS_THE_BULK = 128;

  /** Slow enough to keep a stencil across levels of second order. */
  private static final double GROWTH = 1.05;

  private static final int SPARE = 2;

  private final Levels reported;
  private final Interval likelyRange;
  private final double coarsest;
  private final double spacing;

  private StencilLevels(Levels reported, Interval likelyRange, double scale) {
    this.reported = reported;
    this.likelyRange = likelyRange;
    coarsest = scale / FEWEST_ACROSS_THE_BULK;
    spacing = reported.spacing() / Math.ceil(reported.spacing() / coarsest);
  }

  /** Increasing levels that cover {@code reach}, each moved up by the rounding. */
  static double[] covering(
      Levels reported, Interval likelyRange, Interval extremeRange, double scale) {
    StencilLevels grid = new StencilLevels(reported, likelyRange, scale);
    Interval range = reported.range();
    double anchor = Math.rint((extremeRange.clamp(range.at(0.5)) - range.low()) / grid.spacing);
    DoubleStream.Builder levels = DoubleStream.builder().add(grid.lattice(anchor));
    grid.walk(anchor, 1, extremeRange.high(), levels);
    grid.walk(anchor, -1, extremeRange.low(), levels);
    return levels.build().map(level -> level + reported.rounding()).sorted().toArray();
  }

  /** The edges of the appendix's cells, which are centred on the reported levels. */
  static double[] aroundEach(Levels reported) {
    return reported.range().padded(reported.spacing() / 2).points(reported.count() + 1);
  }

  private void walk(double anchor, int direction, double end, DoubleStream.Builder levels) {
    double index = anchor;
    double level = lattice(index);
    double step = spacing;
    for (int beyond = 0; beyond < SPARE; ) {
      if (reported.range().padded(spacing / 2).contains(level) && step == spacing) {
        index += direction;
        level = lattice(index);
      } else {
        step = likelyRange.contains(level) ? Math.min(step * GROWTH, coarsest) : step * GROWTH;
        level += direction * step;
        index += direction;
      }
      levels.add(level);
      beyond += direction * (level - end) > 0 ? 1 : 0;
    }
  }

  private double lattice(double index) {
    return reported.range().low() + index * spacing;
  }
}
