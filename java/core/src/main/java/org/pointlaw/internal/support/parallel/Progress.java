package org.pointlaw.internal.support.parallel;

/** Hears how far a long task has come. Any thread may call it. */
public interface Progress extends AutoCloseable {
  Progress SILENT = units -> {};

  /** Reports that more of the task's units are done. */
  void advance(long units);

  /** Reports that so many units, besides the task's own, were done before it started. */
  default void resumeAfter(long earlier) {}

  /** Reports that the task has ended, done or not. */
  @Override
  default void close() {}
}
