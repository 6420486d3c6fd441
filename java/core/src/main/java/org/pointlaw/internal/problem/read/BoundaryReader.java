package org.pointlaw.internal.problem.read;

import java.util.List;
import org.pointlaw.internal.problem.Boundary;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.support.io.Text;

/** Reads the kind of each end from {@code domain.boundary}. */
record BoundaryReader(Section domain) {
  private static final String KEY = "boundary";

  /** An end that has data is open, whatever is said of both ends together. */
  Boundary.Plain kind(Side side) {
    String key = Text.keyword(side);
    Boundary.Plain kind = Boundary.Plain.OUTFLOW;
    if (domain.isTable(KEY)) {
      Section ends = domain.section(KEY).allowing(List.of("left", "right"));
      kind = ends.has(key) ? ends.keyword(key, Boundary.Plain.class) : kind;
      if (kind == Boundary.Plain.WALL && domain.has(key)) {
        throw domain.fault(key, "a wall has no inflow");
      }
    } else if (domain.has(KEY)) {
      kind = domain.keyword(KEY, Boundary.Plain.class);
    }
    if (kind == Boundary.Plain.PERIODIC && domain.has(key)) {
      throw domain.fault(key, "a periodic domain has no inflow");
    }
    return domain.has(key) ? Boundary.Plain.OUTFLOW : kind;
  }

  boolean isPeriodic() {
    boolean left = kind(Side.LEFT) == Boundary.Plain.PERIODIC;
    if (left != (kind(Side.RIGHT) == Boundary.Plain.PERIODIC)) {
      throw domain.fault(KEY, "if one end is periodic, both must be");
    }
    return left;
  }

  boolean hasWall() {
    return kind(Side.LEFT) == Boundary.Plain.WALL || kind(Side.RIGHT) == Boundary.Plain.WALL;
  }
}
