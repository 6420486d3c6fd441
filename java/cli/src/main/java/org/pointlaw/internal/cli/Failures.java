package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.pointlaw.BackendUnavailableException;
import org.pointlaw.InvalidInputException;

/** Turns whatever stopped a command into a message and an exit status. */
final class Failures {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int BACKEND_UNAVAILABLE = 3;

  private static final int MAX_WRAPPERS = 8;

  private Failures() {}

  /** Prints the message, and returns the exit status. */
  static int report(Throwable failure, boolean debug, PrintWriter err) {
    Throwable cause = expectedCause(failure);
    err.println("error: " + message(cause, debug));
    if (debug) {
      failure.printStackTrace(err);
    }
    if (cause instanceof InvalidInputException) {
      return BAD_INPUT;
    }
    return cause instanceof BackendUnavailableException ? BACKEND_UNAVAILABLE : FAILED;
  }

  /** Looks through the wrappers that a failure gains on its way out of a worker thread. */
  private static Throwable expectedCause(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth <= MAX_WRAPPERS; depth++) {
      if (cause instanceof OutOfMemoryError || isWordedForUsers(cause)) {
        return cause;
      }
      cause = cause.getCause();
    }
    return failure;
  }

  private static boolean isWordedForUsers(Throwable failure) {
    return failure instanceof InvalidInputException
        || failure instanceof BackendUnavailableException
        || failure instanceof UncheckedIOException;
  }

  private static String message(Throwable failure, boolean debug) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory: Java may use "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MiB.\nUse fewer cells, levels or output times, or allow more memory, as in"
          + " POINTLAW_JAVA_OPTS=-Xmx16g.";
    }
    if (isWordedForUsers(failure)) {
      return String.valueOf(failure.getMessage());
    }
    return "internal failure: " + failure + (debug ? "" : "\nAdd --debug to see the stack trace.");
  }
}
