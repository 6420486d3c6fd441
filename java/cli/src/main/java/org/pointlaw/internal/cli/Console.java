package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.support.parallel.Progress;

/** Shows a run's progress and warnings on standard error. */
record Console(PrintWriter err) implements Observer {
  @Override
  public Progress start(String task, long units) {
    return TerminalProgress.start(task, units);
  }

  @Override
  public void warn(String warning) {
    err.println("warning: " + warning);
  }

  /** Prints a line that may quote a file, without anything that a terminal would act on. */
  void say(String line) {
    Fields.line(line, err);
  }
}
