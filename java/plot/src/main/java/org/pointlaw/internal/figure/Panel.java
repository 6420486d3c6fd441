package org.pointlaw.internal.figure;

import org.pointlaw.internal.expression.Interval;

/** One pair of axes in a figure. */
public sealed interface Panel permits LinePanel, MapPanel {
  /** Stands above the axes; may be empty. */
  String title();

  Axis x();

  Axis y();

  Panel with(Axis x, Axis y);

  Content alongX();

  Content alongY();

  /**
   * What an axis has to show.
   *
   * @param positions those of the data; empty if none is finite
   * @param margin the share of their width to leave free on each side
   */
  record Content(Interval positions, double margin) {
    Content and(Content other) {
      return new Content(positions.hull(other.positions), Math.max(margin, other.margin));
    }

    Interval withMargins() {
      return positions.width() > 0 ? positions.padded(margin * positions.width()) : positions;
    }
  }
}
