package org.pointlaw.internal.method;

/** Where a part of a result's error comes from. */
public enum ErrorCause {
  SAMPLES,
  /** An ensemble or a column of data stands for a larger population. */
  MEMBERS,
  /** The cells and the steps. */
  GRID,
  /** What a stencil adds to an extreme after a jump, on any grid. */
  OVERSHOOT,
  /** Quadrature rules, tabulated laws, and the tolerances of exact solvers. */
  TABLES,
  /** A direct method is used where samples may have broken. */
  SHOCKS
}
