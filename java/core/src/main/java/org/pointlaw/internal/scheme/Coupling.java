package org.pointlaw.internal.scheme;

/** What the rows of an (x, U) grid hold, and how they act on each other. */
public enum Coupling {
  /** Row k obeys {@code v_t + speed(state(k), x, t) v_x = 0} by itself. Its values are O(1). */
  NONE,
  /** Row k is the CDF at level k, and obeys {@code F_t + speed F_x + source F_U = 0}. */
  CDF,
  /**
   * Row k is the mass between levels k - 1 and k, with the two tails in the first and last rows.
   * With a flux, mass crosses level k at the rate {@code a'(states[k]) F_x}, where the upwind
   * difference of F is summed over the rows below if {@code k < split}, and else over those above.
   */
  DENSITY,
  /** Row k is the density at level k times the spacing, advanced as in the paper's appendix. */
  APPENDIX
}
