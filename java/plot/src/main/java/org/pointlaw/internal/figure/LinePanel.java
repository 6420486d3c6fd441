package org.pointlaw.internal.figure;

import java.util.List;

/** Curves and shaded bands. Those with a label enter the legend. */
public record LinePanel(String title, Axis x, Axis y, List<Series> series) implements Panel {
  public LinePanel {
    series = List.copyOf(series);
  }
}
