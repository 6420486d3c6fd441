package org.pointlaw.internal.backend.cpu.sweep;

/** One loop of a sweep. */
interface Pass {
  /**
   * Runs over {@code length} elements; port p starts at {@code offsets[p]} of {@code arrays[p]}.
   */
  void run(Object[] arrays, int[] offsets, int length);
}
