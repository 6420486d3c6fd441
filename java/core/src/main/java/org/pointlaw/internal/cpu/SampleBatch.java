package org.pointlaw.internal.cpu;

/** Solves a few samples at once. It belongs to one thread. */
interface SampleBatch {
  /**
   * Solves {@code count} samples from {@code first} on, at most as many as the batch has lanes.
   *
   * @param solutions receives that of sample {@code first + i} in row {@code row + i}, by time and
   *     cell
   */
  void solve(long first, int count, double[][] solutions, int row);
}
