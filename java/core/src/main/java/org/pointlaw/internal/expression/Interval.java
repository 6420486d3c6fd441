package org.pointlaw.internal.expression;

import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.support.io.Text;

/** A closed interval. */
public record Interval(double low, double high) {
  /** The interval that {@link #including} leaves with just the value given. */
  public static final Interval EMPTY =
      new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Every number. */
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** A single value. */
  public static Interval of(double value) {
    return new Interval(value, value);
  }

  public double width() {
    return high - low;
  }

  /** The largest absolute value. */
  public double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  /** The width or, for a single value, some positive size in its units. */
  public double scale() {
    if (width() > 0) {
      return width();
    }
    return magnitude() > 0 ? magnitude() : 1;
  }

  /** The point at the given fraction of the way up; exactly the ends at 0 and 1. */
  public double at(double fraction) {
    return fraction == 1 ? high : low + fraction * width();
  }

  /** Equally spaced points, both ends included. */
  public double[] points(int count) {
    double[] points = new double[count];
    for (int i = 0; i < count; i++) {
      points[i] = at(i / (count - 1.0));
    }
    return points;
  }

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  public double clamp(double value) {
    return value < low ? low : value > high ? high : value;
  }

  /** The same for an expression. An infinite end costs nothing. */
  public Expr nearestTo(Expr value) {
    Expr above = Double.isFinite(low) ? Expr.of(Op.MAX, value, Expr.of(low)) : value;
    return Double.isFinite(high) ? Expr.of(Op.MIN, above, Expr.of(high)) : above;
  }

  /** The values of another interval, each moved into this one. */
  public Interval clamp(Interval other) {
    return new Interval(clamp(other.low), clamp(other.high));
  }

  public Interval including(double value) {
    return new Interval(Math.min(low, value), Math.max(high, value));
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  public Interval padded(double margin) {
    return new Interval(low - margin, high + margin);
  }

  /** Written out, since a record's own is slow to link on first use. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Interval that
        && Double.compare(low, that.low) == 0
        && Double.compare(high, that.high) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(low) + Double.hashCode(high);
  }

  @Override
  public String toString() {
    return "[" + Text.beside(low, width()) + ", " + Text.beside(high, width()) + "]";
  }
}
