package org.pointlaw.internal.problem;

import java.nio.file.Path;

/** Says where a problem's data files are: beside it, or wherever copies of them were sent. */
public interface DataLocator {
  /** The path of a file, given its name in {@link Inputs#files}. */
  Path locate(String name);
}
