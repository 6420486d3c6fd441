package org.pointlaw.internal.cpu;

import org.pointlaw.internal.sweep.LaneArray;

/** The work on a grid whose rows act on each other. It belongs to one thread. */
interface PlaneKernel {
  /** The elements before cell 0 of a row, and after its last: ghosts, and room for a vector. */
  int MARGIN = 32;

  /** The most cells in a tile. A multiple of every vector's length, as is a tile's first cell. */
  int TILE = 256;

  /**
   * A Runge-Kutta stage at the given time, for a tile of every row. {@code from} has its ghost
   * cells set and is not {@code to}.
   */
  record Task(
      LaneArray[] from, LaneArray[] start, LaneArray[] to, double time, double dt, double weight) {}

  void stage(Task task, int firstCell, int cells);
}
