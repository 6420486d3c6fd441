package org.pointlaw;

import java.util.concurrent.CancellationException;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.support.parallel.Progress;

/** Passes a run's progress to a listener, and ends the run once its caller is interrupted. */
record ListeningObserver(ProgressListener listener, Thread caller) implements Observer {
  @Override
  public Progress start(String task, long units) {
    Progress progress =
        new Progress() {
          private long done;

          @Override
          public synchronized void advance(long more) {
            if (caller.isInterrupted()) {
              throw new CancellationException("the run was interrupted");
            }
            done += more;
            listener.update(task, done < units ? (double) done / units : 1);
          }
        };
    progress.advance(0);
    return progress;
  }
}
