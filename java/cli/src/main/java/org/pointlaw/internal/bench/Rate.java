package org.pointlaw.internal.bench;

import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;

/** Some work, and the time that it took. */
record Rate(double work, double seconds) {
  private static final double WARMING = 1.1;
  private static final int MOST_GROWTH = 16;

  double perSecond() {
    return work / seconds;
  }

  /** The best rate of a task that returns its work, and whose work grows with its argument. */
  static double ofWhole(LongToDoubleFunction task, double leastSeconds) {
    return best(
        size -> {
          long start = System.nanoTime();
          return new Rate(task.applyAsDouble(size), (System.nanoTime() - start) * 1e-9);
        },
        Integer.MAX_VALUE,
        leastSeconds);
  }

  /**
   * Enlarges a trial until it lasts long enough, and repeats it until the JIT's work no longer
   * shows.
   */
  static double best(LongFunction<Rate> trial, long largestSize, double leastSeconds) {
    long size = 1;
    double best = 0;
    for (boolean steady = false; !steady; ) {
      Rate rate = trial.apply(size);
      if (rate.seconds < leastSeconds && size < largestSize) {
        double growth = Math.min(MOST_GROWTH, Math.ceil(1.1 * leastSeconds / rate.seconds));
        size = Math.min(largestSize, size * (long) growth);
      } else {
        steady = !(rate.perSecond() > WARMING * best);
        best = Math.max(best, rate.perSecond());
      }
    }
    return best;
  }
}
