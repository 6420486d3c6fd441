package org.pointlaw.internal.cpu;

import org.pointlaw.internal.sweep.LaneArray;

/** The work on every cell of a batch of systems, which has an array for each component. */
interface SystemKernel {
  /** Takes note that the lanes' variables have changed. */
  void variablesChanged();

  /** Works out the stencil's coefficients from the matrix's entries, and each lane's speed. */
  void upwind(LaneArray[] entries, double[] speeds);

  /** Raises each lane's stiffness to the largest in any cell at its time, passing over NaN. */
  void raiseStiffness(LaneArray[] z, double[] time, double[] stiffness);

  /** A stage, from values whose ghost cells are set. {@code to} may be either input. */
  void stage(int stage, LaneArray[] from, LaneArray[] start, LaneArray[] to);
}
