package org.pointlaw.internal.problem;

import java.util.Arrays;
import org.pointlaw.internal.expression.Interval;

/** An interval of equal cells. */
public record Grid(Interval extent, int cells) {
  public double dx() {
    return extent.width() / cells;
  }

  public double centre(int cell) {
    return extent.low() + (cell + 0.5) * dx();
  }

  public double[] centres() {
    double[] centres = new double[cells];
    Arrays.setAll(centres, this::centre);
    return centres;
  }

  /**
   * The extent less a sliver at each end, where data are read. Data may jump or be 0/0 just at an
   * end; the slivers differ so that equal steps also miss round numbers inside.
   */
  public Interval interior() {
    double sliver = Math.max(1e-13 * extent.width(), 2 * Math.ulp(extent.magnitude()));
    return new Interval(extent.low() + sliver, extent.high() - Math.E * sliver);
  }
}
