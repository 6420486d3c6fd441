package org.pointlaw.internal.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.support.parallel.Progress;

/**
 * Shows a task's progress on standard error, if that is a terminal and the task is slow enough to
 * wait for. Workers only add to a counter; a thread of its own does the drawing. Thread-safe.
 */
final class TerminalProgress implements Progress {
  /** Set by the launcher when standard error is a terminal, which Java can't find out. */
  private static final String COLUMNS_PROPERTY = "pointlaw.terminal.columns";

  private static final Duration PATIENCE = Duration.ofMillis(500);
  private static final long REFRESH_MILLIS = 100;

  private final LongAdder done = new LongAdder();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile long earlier;
  private @Nullable Thread painter;

  private TerminalProgress() {}

  /** Starts a task of {@code total} units of work. */
  static TerminalProgress start(String task, long total) {
    return start(task, total, System.err, Integer.getInteger(COLUMNS_PROPERTY, 0), PATIENCE);
  }

  static TerminalProgress start(
      String task, long total, PrintStream terminal, int columns, Duration patience) {
    TerminalProgress progress = new TerminalProgress();
    if (columns > 0 && total > 0) {
      Thread painter = new Thread(() -> progress.paint(task, total, terminal, columns, patience));
      painter.setDaemon(true);
      painter.start();
      progress.painter = painter;
    }
    return progress;
  }

  /** Records that {@code units} more are done. */
  @Override
  public void advance(long units) {
    done.add(units);
  }

  @Override
  public void resumeAfter(long units) {
    earlier = units;
  }

  /** Erases the bar, so that what is printed next starts on a clean line. */
  @Override
  public void close() {
    finished.countDown();
    try {
      if (painter != null) {
        painter.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void paint(
      String task, long total, PrintStream terminal, int columns, Duration patience) {
    if (finishesWithin(patience.toMillis())) {
      return;
    }
    try (ProgressLine line = new ProgressLine(task, earlier, total, patience, terminal, columns)) {
      do {
        line.show(Math.min(done.sum(), total));
      } while (!finishesWithin(REFRESH_MILLIS));
    }
  }

  private boolean finishesWithin(long millis) {
    try {
      return finished.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
