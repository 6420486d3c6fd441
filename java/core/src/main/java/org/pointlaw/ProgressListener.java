package org.pointlaw;

/** Hears how far a run has come. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Called from the run's threads, one call at a time, so it should return quickly. An exception
   * thrown here ends the run, and {@link Problem#solve(ProgressListener)} throws it.
   *
   * @param stage a word for people, such as "sampling"; a run may have several stages
   * @param fraction how much of this stage is done, rising from 0 to 1
   */
  void update(String stage, double fraction);
}
