package org.pointlaw.internal.expression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** At least two increasing positions. Immutable: the array is not copied, and must not change. */
public final class Knots {
  private final double[] positions;
  private final double intervalsPerUnit;
  private @Nullable Spline starts;
  private @Nullable Spline ends;

  public Knots(double[] positions) {
    this.positions = positions;
    intervalsPerUnit = intervals() / (last() - first());
  }

  public double[] positions() {
    return positions;
  }

  public int intervals() {
    return positions.length - 1;
  }

  public double first() {
    return positions[0];
  }

  public double last() {
    return positions[positions.length - 1];
  }

  /** The interval that holds a position, or the nearest. Equal steps need no search. */
  public int interval(double position) {
    int guess = clamp((int) ((position - first()) * intervalsPerUnit));
    if (positions[guess] <= position && position < positions[guess + 1]) {
      return guess;
    }
    int found = Arrays.binarySearch(positions, position);
    return clamp(found >= 0 ? found : -found - 2);
  }

  /** How far along an interval a position lies, from 0 to 1. */
  public double fraction(int interval, double position) {
    double start = positions[interval];
    return Math.max(0, Math.min(1, (position - start) / (positions[interval + 1] - start)));
  }

  /** The start of the interval that holds a position; NaN beyond the knots. */
  public synchronized Expr startOfInterval(Expr position) {
    if (starts == null) {
      starts = steps(0);
    }
    return starts.of(position);
  }

  /** The end of that interval. */
  public synchronized Expr endOfInterval(Expr position) {
    if (ends == null) {
      ends = steps(1);
    }
    return ends.of(position);
  }

  private Spline steps(int offset) {
    double[] coefficients = new double[Spline.ORDER * intervals()];
    for (int i = 0; i < intervals(); i++) {
      coefficients[Spline.ORDER * i] = positions[i + offset];
    }
    return new Spline(this, coefficients, "");
  }

  private int clamp(int interval) {
    return Math.max(0, Math.min(intervals() - 1, interval));
  }
}
