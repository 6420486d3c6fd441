package org.pointlaw.internal.method;

import org.pointlaw.internal.support.parallel.Progress;

/** Hears from a run while it goes on. */
public interface Observer {
  Observer SILENT = new Observer() {};

  /** A long task begins, with so many units of work. */
  default Progress start(String task, long units) {
    return Progress.SILENT;
  }

  /** Something that limits how far the result can be trusted. The result keeps it too. */
  default void warn(String warning) {}
}
