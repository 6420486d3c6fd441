package org.pointlaw.internal.result;

import java.nio.file.Path;

/** Draws results. Found through ServiceLoader, so that only those who draw need the libraries. */
public interface Illustrator {
  /** Writes the summary figure in the format of the file's extension. */
  void plot(Result result, Path file);

  /** Writes the HTML report. */
  void report(Result result, Path file);
}
