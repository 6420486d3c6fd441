package org.pointlaw.internal.statistics;

import java.util.List;
import org.pointlaw.internal.parallel.Workers;

/** A tally for every output time and cell. Point {@code time * cells + cell} has one each. */
public final class Tallies {
  /** The number of first samples, the pilot, from which every tally takes its layout. */
  public static final int PILOT = 256;

  private final Tally[] tallies;
  private final JointTallies joint;

  /** Empty tallies, from the pilot's values by point and sample. */
  public Tallies(Levels levels, double[][] pilot, Workers workers) {
    this(workers.fill(new Tally[pilot.length], point -> Tally.forPilot(levels, pilot[point])));
  }

  /** The given tallies, by point. */
  public Tallies(Tally[] tallies) {
    this(tallies, new JointTallies(List.of()));
  }

  /** The same, with those of a system's points together. */
  public Tallies(Tally[] tallies, JointTallies joint) {
    this.tallies = tallies;
    this.joint = joint;
  }

  /** The memory that one point takes, with its pilot. */
  public static long bytesPerPoint(int levels, int thresholds) {
    return Long.BYTES * (2L * levels + 3 * PILOT + 2L * thresholds + 64);
  }

  public int points() {
    return tallies.length;
  }

  public Tally get(int point) {
    return tallies[point];
  }

  /** Empty for a scalar equation. */
  public JointTallies joint() {
    return joint;
  }
}
