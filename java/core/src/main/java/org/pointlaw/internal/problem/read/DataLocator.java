package org.pointlaw.internal.problem.read;

import java.nio.file.Path;
import org.pointlaw.internal.problem.Inputs;

/** Says where a problem's data files are: beside it, or wherever copies of them were sent. */
public interface DataLocator {
  /** The path of a file, given its name in {@link Inputs#files}. */
  Path locate(String name);
}
