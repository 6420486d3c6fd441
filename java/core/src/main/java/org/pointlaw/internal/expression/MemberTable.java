package org.pointlaw.internal.expression;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The members of an ensemble: curves that are linear between shared knots and constant beyond them.
 * Members count from 1. Thread-safe: the arrays are not copied, and must not change.
 */
public final class MemberTable {
  private final Knots knots;
  private final double[][] values;

  /** By interval, made when first needed. Two threads may both make one, which does no harm. */
  private final @Nullable MemberIndex[] indices;

  /** Wraps the values, by knot and member. */
  public MemberTable(Knots knots, double[][] values) {
    this.knots = knots;
    this.values = values;
    indices = new MemberIndex[knots.intervals()];
  }

  public Knots knots() {
    return knots;
  }

  public double[][] values() {
    return values;
  }

  public int size() {
    return values[0].length;
  }

  /** The value of a member, as an expression. */
  public Expr value(Expr position, Expr member) {
    return Expr.node(Op.MEMBER, List.of(position, member), this);
  }

  /** Generated code calls this for {@link Op#MEMBER}. */
  public double value(double position, double member) {
    int i = knots.interval(position);
    int column = (int) member - 1;
    return between(values[i][column], values[i + 1][column], knots.fraction(i, position));
  }

  /** The values of all the members. */
  public double[] valuesAt(double position) {
    int i = knots.interval(position);
    double fraction = knots.fraction(i, position);
    double[] all = new double[size()];
    Arrays.setAll(all, column -> between(values[i][column], values[i + 1][column], fraction));
    return all;
  }

  /** The share of the members that are at or below a level, as an expression. */
  public Expr cdf(Expr position, Expr level) {
    return Expr.node(Op.MEMBER_CDF, List.of(position, level), this);
  }

  /** Generated code calls this for {@link Op#MEMBER_CDF}. */
  public double cdf(double position, double level) {
    int i = knots.interval(position);
    MemberIndex index = indices[i];
    if (index == null) {
      index = new MemberIndex(values[i], values[i + 1]);
      indices[i] = index;
    }
    return (double) index.countAtMost(knots.fraction(i, position), level) / size();
  }

  static double between(double left, double right, double fraction) {
    return left + fraction * (right - left);
  }
}
