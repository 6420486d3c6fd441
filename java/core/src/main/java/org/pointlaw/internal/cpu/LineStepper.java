package org.pointlaw.internal.cpu;

import java.util.stream.IntStream;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.sweep.LaneArray;

/** Takes Runge-Kutta steps of a batch of lines, and keeps their ghost cells. */
final class LineStepper {
  /** The value at an end with inflow, during a stage of the current step. */
  interface Inflow {
    double at(Side side, int lane, int stage);
  }

  private final Lines lines;
  private final LineKernel kernel;
  private final LaneArray between;
  private final int stages;
  private final int radius;

  /** The ends with inflow. */
  private final Side[] fed;

  /** The first elements of the other ghost cells, each followed by that of the cell it copies. */
  private final int[] copies;

  LineStepper(Lines lines, LineKernel kernel) {
    this.lines = lines;
    this.kernel = kernel;
    between = lines.newArray();
    stages = lines.stepping.scheme().stages().size();
    radius = lines.stepping.scheme().radius();
    Domain domain = lines.domain;
    fed = domain.inflows().keySet().toArray(Side[]::new);
    IntStream.Builder pairs = IntStream.builder();
    for (Side side : Side.values()) {
      for (int n = 0; n < radius && !domain.inflows().containsKey(side); n++) {
        int ghost = firstGhost(side) + n;
        pairs.add(lines.index(ghost, 0)).add(lines.index(domain.foldCell(ghost), 0));
      }
    }
    copies = pairs.build().toArray();
  }

  /** Advances each lane by its step. The lanes' times are left to the caller. */
  void step(LaneArray u, Inflow inflow) {
    LaneArray from = u;
    for (int stage = 0; stage < stages; stage++) {
      for (int i = 0; i < copies.length; i += 2) {
        from.copy(copies[i + 1], copies[i], lines.lanes);
      }
      for (Side side : fed) {
        feed(from, side, inflow, stage);
      }
      kernel.stage(stage, from, u, stage == stages - 1 ? u : between);
      from = between;
    }
  }

  private void feed(LaneArray u, Side side, Inflow inflow, int stage) {
    for (int lane = 0; lane < lines.lanes; lane++) {
      double value = inflow.at(side, lane, stage);
      for (int n = 0; n < radius; n++) {
        u.set(lines.index(firstGhost(side) + n, lane), value);
      }
    }
  }

  private int firstGhost(Side side) {
    return side == Side.LEFT ? -radius : lines.domain.cells();
  }
}
