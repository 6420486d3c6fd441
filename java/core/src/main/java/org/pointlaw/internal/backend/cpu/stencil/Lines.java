package org.pointlaw.internal.backend.cpu.stencil;

import org.pointlaw.internal.backend.cpu.sweep.LaneArray;
import org.pointlaw.internal.backend.cpu.sweep.VectorShape;
import org.pointlaw.internal.problem.Domain;

/** A batch of lines of cells, one in each lane, and where each stands. It belongs to one thread. */
final class Lines {
  /** The cells beyond each end: the widest stencil's ghosts, and room for a sweep's run-up. */
  static final int MARGIN = 12;

  final Domain domain;
  final VectorShape shape;
  final int lanes;

  /** Each lane's random variables. */
  final double[][] variables;

  final double[] time;

  /** Each lane's step; 0 leaves the lane as it is. */
  final double[] dt;

  /** Each lane's largest absolute speed. */
  final double[] speed;

  /** Whether it is known that, during the current steps, no wave in any lane moves left. */
  boolean allRightward;

  /**
   * Whoever changes the variables counts it here, so that what was computed from them is redone.
   */
  long loads;

  /** Likewise for the steps and speeds. */
  long plans;

  Lines(Domain domain, VectorShape shape) {
    this.domain = domain;
    this.shape = shape;
    lanes = shape.lanes();
    variables = new double[lanes][];
    time = new double[lanes];
    dt = new double[lanes];
    speed = new double[lanes];
  }

  int length() {
    return (domain.cells() + 2 * MARGIN) * lanes;
  }

  LaneArray newArray() {
    return new LaneArray(shape.precision(), length());
  }

  int index(int cell, int lane) {
    return (cell + MARGIN) * lanes + lane;
  }
}
