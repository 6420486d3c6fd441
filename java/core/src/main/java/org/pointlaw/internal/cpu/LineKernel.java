package org.pointlaw.internal.cpu;

import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.sweep.LaneArray;

/** The work on every cell of a batch of {@link Lines}. */
interface LineKernel {
  /** Takes note that the lanes' variables have changed. */
  void variablesChanged();

  /** Takes note that the lanes' steps or speeds have changed. */
  void stepsChanged();

  /**
   * A stage of the scheme, from values whose ghost cells are set. {@code to} may be either input.
   */
  void stage(int stage, LaneArray from, LaneArray start, LaneArray to);

  /** Prepares to find the maxima of expressions in u, x, t and the variables. */
  Maxima maxima(List<Expr> expressions);

  /** Finds maxima over the cells. */
  interface Maxima {
    /** Raises {@code found[expression][lane]} to the largest value, passing over NaN. */
    void raise(LaneArray u, double[] time, double[][] found);
  }
}
