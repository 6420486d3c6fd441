package org.pointlaw.internal.backend;

import org.pointlaw.internal.problem.Settings.Precision;

/** Loads all of a back end's hardware with one kind of work, so that its peak can be timed. */
public interface PeakMeter extends AutoCloseable {
  /** Does nothing but multiply and add, and returns the number of floating-point operations. */
  double calculate(Precision precision, long rounds);

  /** Does nothing but copy in main memory, and returns the number of bytes read and written. */
  double copy(long rounds);

  @Override
  default void close() {}
}
