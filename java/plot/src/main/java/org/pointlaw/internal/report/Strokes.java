package org.pointlaw.internal.report;

import java.util.stream.DoubleStream;
import org.pointlaw.internal.figure.Series;
import org.pointlaw.internal.figure.Series.Style;

/** Gathers separate straight lines, such as error bars, into one black series. */
final class Strokes {
  private final DoubleStream.Builder x = DoubleStream.builder();
  private final DoubleStream.Builder y = DoubleStream.builder();

  /** Leaves out one with an end that is not finite. */
  void add(double fromX, double fromY, double toX, double toY) {
    if (Double.isFinite(fromX + fromY + toX + toY)) {
      x.add(fromX).add(toX).add(Double.NaN);
      y.add(fromY).add(toY).add(Double.NaN);
    }
  }

  Series series(String label) {
    return Series.curve(label, Series.BLACK, Style.SOLID, x.build().toArray(), y.build().toArray());
  }
}
