package org.pointlaw.internal.cuda.driver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** What must be undone, last first. One failure does not stop the others. Thread-safe. */
public final class Releases implements AutoCloseable {
  private final Deque<Runnable> pending = new ArrayDeque<>();

  public synchronized void add(Runnable release) {
    pending.push(release);
  }

  /** Builds something that takes over these releases; if that fails, runs them. */
  public <T> T handedTo(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (RuntimeException | Error failure) {
      try {
        close();
      } catch (RuntimeException another) {
        failure.addSuppressed(another);
      }
      throw failure;
    }
  }

  @Override
  public synchronized void close() {
    RuntimeException first = null;
    while (!pending.isEmpty()) {
      try {
        pending.pop().run();
      } catch (RuntimeException e) {
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw first;
    }
  }
}
