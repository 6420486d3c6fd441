package org.pointlaw.internal.cpu;

import java.util.Arrays;
import org.pointlaw.internal.backend.FluxShape;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.sweep.LaneArray;

/** A batch of lines: what they solve, and where each lane stands. It belongs to one thread. */
final class Lines {
  /** The cells beyond each end: the widest stencil's ghosts, and room for a sweep's run-up. */
  static final int MARGIN = 8;

  final Equation equation;
  final Domain domain;
  final Stepping stepping;
  final FluxShape shape;

  /** The spread of the values. */
  final double scale;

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

  Lines(
      Equation equation,
      Domain domain,
      Stepping stepping,
      FluxShape shape,
      double scale,
      int lanes) {
    this.equation = equation;
    this.domain = domain;
    this.stepping = stepping;
    this.shape = shape;
    this.scale = scale;
    this.lanes = lanes;
    variables = new double[lanes][];
    Arrays.fill(variables, Formula.NO_VARIABLES);
    time = new double[lanes];
    dt = new double[lanes];
    speed = new double[lanes];
  }

  LaneArray newArray() {
    return new LaneArray(stepping.precision(), (domain.cells() + 2 * MARGIN) * lanes);
  }

  int index(int cell, int lane) {
    return (cell + MARGIN) * lanes + lane;
  }
}
