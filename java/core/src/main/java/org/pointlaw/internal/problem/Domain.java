package org.pointlaw.internal.problem;

import java.util.Map;
import org.pointlaw.internal.expression.Expr;

/**
 * An interval of equal cells, and what happens at its ends.
 *
 * @param inflows the value, in t and random variables, at each end that has one. At any other end
 *     of a domain that is not periodic, the edge value continues outside.
 */
public record Domain(Interval extent, int cells, boolean periodic, Map<Side, Expr> inflows) {
  public Domain withCells(int count) {
    return new Domain(extent, count, periodic, inflows);
  }

  public double length() {
    return extent.width();
  }

  public double dx() {
    return length() / cells;
  }

  public double centre(int cell) {
    return extent.low() + (cell + 0.5) * dx();
  }

  public double[] centres() {
    double[] centres = new double[cells];
    for (int cell = 0; cell < cells; cell++) {
      centres[cell] = centre(cell);
    }
    return centres;
  }

  public double end(Side side) {
    return side == Side.LEFT ? extent.low() : extent.high();
  }

  public boolean hasInflow() {
    return !inflows.isEmpty();
  }

  /**
   * The extent less a sliver at each end, where data are read. Data may jump or be 0/0 just at an
   * end; the slivers differ so that equal steps also miss round numbers inside.
   */
  public Interval interior() {
    double sliver = Math.max(1e-13 * length(), 2 * Math.ulp(extent.magnitude()));
    return new Interval(extent.low() + sliver, extent.high() - Math.E * sliver);
  }

  /** The same place, in the extent if the domain is periodic. */
  public double wrap(double x) {
    boolean outside = periodic && (x < extent.low() || x >= extent.high());
    return outside ? x - length() * Math.floor((x - extent.low()) / length()) : x;
  }

  /** The cell whose value a ghost cell copies, at an end without inflow. */
  public int foldCell(int cell) {
    return periodic ? Math.floorMod(cell, cells) : Math.max(0, Math.min(cells - 1, cell));
  }
}
