package org.pointlaw.internal.backend;

import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Side;

/**
 * A stencil over the (x, U) grid, held as rows along x. The equation has no random variables.
 *
 * @param states for each level, the u at which the speed and the source are read
 * @param inverseWidths for each row, one over its extent in U; 0 for an infinite one
 * @param split see {@link Coupling#DENSITY}
 * @param initial by row and cell
 */
public record GridJob(
    Equation equation,
    Domain domain,
    Stepping stepping,
    Coupling coupling,
    double[] states,
    double[] inverseWidths,
    int split,
    double[][] initial,
    Inflow inflow) {

  /** What the rows hold, and how they act on each other. */
  public enum Coupling {
    /** Row k obeys {@code v_t + speed(state(k), x, t) v_x = 0} by itself. Its values are O(1). */
    NONE,
    /** Row k is the CDF at level k, and obeys {@code F_t + speed F_x + source F_U = 0}. */
    CDF,
    /**
     * Row k is the mass between levels k - 1 and k, with the two tails in the first and last rows.
     * With a flux, mass crosses level k at the rate {@code a'(states[k]) F_x}, where the upwind
     * difference of F is summed over the rows below if {@code k < split}, and else over those
     * above.
     */
    DENSITY,
    /** Row k is the density at level k times the spacing, advanced as in the paper's appendix. */
    APPENDIX
  }

  /** The rows' values at an end with inflow. Thread-safe. */
  public interface Inflow {
    double[] rows(Side side, double time);
  }

  /** Whether this is the density equation of a flux, in which every row acts on the others. */
  public boolean isNonlocal() {
    return coupling == Coupling.DENSITY && equation.canShock();
  }

  /** The state of a level, or of the nearest one if there is no such level. */
  public double state(int level) {
    return states[Math.max(0, Math.min(states.length - 1, level))];
  }

  /** The speed of an independent row, taken as a line whose one variable is its level. */
  public Expr speedOfRow() {
    return equation.speed().substitute(Expr.U, Expr.random(0));
  }

  public int rowCount() {
    return initial.length;
  }
}
