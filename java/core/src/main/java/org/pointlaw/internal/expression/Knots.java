package org.pointlaw.internal.expression;

import java.util.Arrays;

/** At least two increasing positions. Immutable: the array is not copied, and must not change. */
public final class Knots {
  private final double[] positions;
  private final double intervalsPerUnit;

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

  private int clamp(int interval) {
    return Math.max(0, Math.min(intervals() - 1, interval));
  }
}
