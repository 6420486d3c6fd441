package org.pointlaw.internal.scheme.characteristic;

import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Interval;

/**
 * The origins of the levels at one place and time, under one condition. Levels are traced singly
 * until an interval of them is in demand. That is then interpolated, or halved if it is not smooth.
 *
 * <p>The intervals are the same at every place, so their traces can be shared. Not thread-safe.
 */
public final class Origins {
  /** Bounds the memory, and the traces that are spent in vain where nothing is smooth. */
  private static final int MOST_FITS = 24;

  /** All the levels together are seldom smooth, so this many halvings are made untried. */
  private static final int FIRST_DEPTH = 2;

  /** The demand at which an interval is fitted. */
  private static final int DEMAND = 2;

  private final double x;
  private final Panel all;
  private int fits;

  private static final class Panel {
    final Interval levels;
    final double middle;
    final int depth;
    int demand;
    @Nullable OriginFit fit;
    @Nullable Panel lower;
    @Nullable Panel upper;

    Panel(Interval levels, int depth) {
      this.levels = levels;
      this.depth = depth;
      middle = levels.at(0.5);
    }

    void halve() {
      lower = new Panel(new Interval(levels.low(), middle), depth + 1);
      upper = new Panel(new Interval(middle, levels.high()), depth + 1);
    }

    Panel holding(double level) {
      Panel half = level < middle ? lower : upper;
      return half == null ? this : half.holding(level);
    }
  }

  /** Only levels in the given interval are ever interpolated. */
  public Origins(double x, Interval levels) {
    this.x = x;
    all = new Panel(levels, 0);
  }

  public Origin of(double level, LevelTracer tracer) {
    OriginFit fit = all.levels.contains(level) ? all.holding(level).fit : null;
    return fit != null ? fit.at(level) : tracer.back(x, level);
  }

  /** Says that more levels near this one are likely to be wanted. */
  public void expectNear(double level, LevelTracer tracer) {
    Panel panel = all.holding(level);
    if (panel.fit != null || fits == MOST_FITS || !all.levels.contains(level)) {
      return;
    }
    if (panel.depth < FIRST_DEPTH) {
      panel.halve();
    } else if (++panel.demand == DEMAND) {
      fits++;
      panel.fit = tracer.fit(x, panel.levels);
      if (panel.fit == null) {
        panel.halve();
      }
    }
  }
}
