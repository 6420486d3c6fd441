package org.pointlaw.internal.figure;

/** One pair of axes in a figure. */
public sealed interface Panel permits LinePanel, MapPanel {
  /** Stands above the axes; may be empty. */
  String title();

  Axis x();

  Axis y();
}
