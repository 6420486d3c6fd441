package org.pointlaw.internal.backend;

/** Solves a few samples of a {@link Subsystem} at once. It belongs to one thread. */
public interface SampleBatch {
  /**
   * Solves the samples from {@code first} on, at most as many as the batch has lanes.
   *
   * @param variables by sample
   * @param solutions by sample, receives the values by component, time and cell, and then by
   *     quantity and time, from an offset on
   */
  void solve(long first, double[][] variables, double[][] solutions, int offset);
}
