package org.pointlaw.internal.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;

/**
 * A bar that is redrawn in place. It is a class of its own so that the library is loaded only when
 * there is a bar to show.
 */
final class ProgressLine implements AutoCloseable {
  private static final int MAX_WIDTH = 80;
  private static final int MIN_BAR_WIDTH = 10;
  private static final int TIME_WIDTH = "59 min 59 s left".length();

  private final PrintStream terminal;
  private final int width;
  private final ProgressBar bar;

  /** A bar for {@code total} units of work, which starts beyond those that were done earlier. */
  ProgressLine(
      String task, long earlier, long total, Duration elapsed, PrintStream terminal, int columns) {
    this.terminal = terminal;
    // Writing in the last column makes some terminals wrap.
    this.width = Math.min(columns, MAX_WIDTH) - 1;
    this.bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .startsFrom(0, elapsed)
            .setUpdateIntervalMillis(200)
            .continuousUpdate()
            .setRenderer((state, room) -> render(state, earlier, room))
            // The default consumer would start JLine, just to learn the width.
            .setConsumer(new DelegatingProgressBarConsumer(line -> draw(terminal, line), width))
            .build();
  }

  void show(long done) {
    bar.stepTo(done);
  }

  @Override
  public void close() {
    bar.close();
    draw(terminal, " ".repeat(width) + "\r");
  }

  private static void draw(PrintStream terminal, String line) {
    terminal.print("\r" + line);
    terminal.flush();
  }

  private static String render(ProgressState state, long earlier, int width) {
    double start = earlier / ((double) earlier + state.getMax());
    return render(
        state.getTaskName(), start, state.getNormalizedProgress(), state.getTotalElapsed(), width);
  }

  /**
   * Returns exactly {@code width} characters, so that each line covers the one before.
   *
   * @param start the share of the work that was done earlier
   * @param gained the share of the rest that was done in the time elapsed
   */
  static String render(String task, double start, double gained, Duration elapsed, int width) {
    double fraction = start + gained * (1 - start);
    String head = String.format(Locale.ROOT, "%s %3d%% ", task, (int) (100 * fraction));
    String tail = gained > 0 ? timeLeft(elapsed.toMillis() / 1e3 * (1 / gained - 1)) : "";
    int length = width - head.length() - "[] ".length() - TIME_WIDTH;
    String bar = "";
    if (length >= MIN_BAR_WIDTH) {
      int filled = (int) (fraction * length);
      bar = "[" + "=".repeat(filled) + " ".repeat(length - filled) + "] ";
    }
    return (head + bar + tail + " ".repeat(width)).substring(0, width);
  }

  private static String timeLeft(double estimate) {
    long seconds = (long) Math.ceil(estimate);
    if (seconds < 60) {
      return seconds + " s left";
    }
    return seconds < 3600
        ? seconds / 60 + " min " + seconds % 60 + " s left"
        : seconds / 3600 + " h " + seconds / 60 % 60 + " min left";
  }
}
