package org.pointlaw.internal.cuda;

import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Element;

/** What the kernels of a batch tell the host: the struct of {@code batch.cuh}. */
record BatchStatus(DeviceArray array) {
  static final int NO_FAILURE = Integer.MAX_VALUE;

  BatchStatus(Arena arena) {
    this(arena.allocate(Element.INT, 2));
    reset();
  }

  void reset() {
    array.write(new int[] {NO_FAILURE, 0});
  }

  /** Whether a launch, once the others have ended, leaves some sample unfinished. */
  boolean isUnfinishedAfter(Runnable launch) {
    array.from(1).write(new int[] {0});
    launch.run();
    return array.readInts(2)[1] != 0;
  }

  /** The first sample of the batch that has failed, or {@link #NO_FAILURE}. */
  int firstFailure() {
    return array.readInts(1)[0];
  }
}
