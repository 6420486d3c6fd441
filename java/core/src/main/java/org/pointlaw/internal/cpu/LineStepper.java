package org.pointlaw.internal.cpu;

import java.util.List;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Scheme.Stage;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.sweep.LaneArray;

/** Takes Runge-Kutta steps of a batch of lines, and keeps their ghost cells. */
final class LineStepper {
  /** The value at an end with inflow, during a stage of the current step. */
  interface Inflow {
    double at(Side side, int lane, int stage);
  }

  private static final Side[] SIDES = Side.values();

  private final Lines lines;
  private final LineKernel kernel;
  private final LaneArray between;

  LineStepper(Lines lines, LineKernel kernel) {
    this.lines = lines;
    this.kernel = kernel;
    between = lines.newArray();
  }

  /** Advances each lane by its step. The lanes' times are left to the caller. */
  void step(LaneArray u, Inflow inflow) {
    List<Stage> stages = lines.stepping.scheme().stages();
    LaneArray from = u;
    for (int s = 0; s < stages.size(); s++) {
      for (Side side : SIDES) {
        fillGhosts(from, side, inflow, s);
      }
      kernel.stage(s, from, u, s == stages.size() - 1 ? u : between);
      from = between;
    }
  }

  private void fillGhosts(LaneArray u, Side side, Inflow inflow, int stage) {
    Domain domain = lines.domain;
    int radius = lines.stepping.scheme().radius();
    int first = side == Side.LEFT ? -radius : domain.cells();
    if (!domain.inflows().containsKey(side)) {
      for (int ghost = first; ghost < first + radius; ghost++) {
        u.copy(lines.index(domain.foldCell(ghost), 0), lines.index(ghost, 0), lines.lanes);
      }
      return;
    }
    for (int lane = 0; lane < lines.lanes; lane++) {
      double value = inflow.at(side, lane, stage);
      for (int ghost = first; ghost < first + radius; ghost++) {
        u.set(lines.index(ghost, lane), value);
      }
    }
  }
}
