package org.pointlaw.internal.support.netcdf;

import java.io.IOException;

/** Reads one variable, or a slice of it, in row-major order. Not thread-safe. */
public interface ValueCursor {
  /** Returns the next {@code count} values. */
  double[] next(int count) throws IOException;

  /** Returns the next value. */
  default double next() throws IOException {
    return next(1)[0];
  }
}
