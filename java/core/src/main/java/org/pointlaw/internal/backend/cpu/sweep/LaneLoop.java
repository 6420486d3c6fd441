package org.pointlaw.internal.backend.cpu.sweep;

/** A scalar loop over one lane of the vectors. */
interface LaneLoop {
  /** As {@link Pass#run}. */
  void run(Object[] arrays, int[] offsets, int length, int lane);

  default Pass overLanes(int lanes) {
    return (arrays, offsets, length) -> {
      for (int lane = 0; lane < lanes; lane++) {
        run(arrays, offsets, length, lane);
      }
    };
  }
}
