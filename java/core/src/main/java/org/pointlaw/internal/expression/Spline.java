package org.pointlaw.internal.expression;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A piecewise cubic. Immutable: the arrays are not copied, and must not change. */
public final class Spline implements Tabulated {
  /** The coefficients of one piece. */
  public static final int ORDER = 4;

  private final Knots knots;
  private final double[] coefficients;
  private final String limits;
  private final double slack;
  private @Nullable Spline derivative;
  private @Nullable Knots breaks;

  /**
   * Wraps the pieces.
   *
   * @param coefficients by interval, those of 1, s, s² and s³, where s is measured from its start
   */
  public Spline(Knots knots, double[] coefficients, String limits) {
    this.knots = knots;
    this.coefficients = coefficients;
    this.limits = limits;
    slack = SLACK * (knots.last() - knots.first());
  }

  public Knots knots() {
    return knots;
  }

  /** The knots, less those inside a constant stretch, such as a dry spell in a table of rain. */
  public synchronized Knots breaks() {
    if (breaks == null) {
      double[] positions = knots.positions();
      breaks =
          new Knots(
              IntStream.range(0, positions.length)
                  .filter(i -> i == 0 || i == knots.intervals() || !isFlatAround(i))
                  .mapToDouble(i -> positions[i])
                  .toArray());
    }
    return breaks;
  }

  private boolean isFlatAround(int knot) {
    int after = ORDER * knot;
    return coefficients[after] == coefficients[after - ORDER]
        && IntStream.range(1, ORDER)
            .allMatch(k -> coefficients[after + k] == 0 && coefficients[after - k] == 0);
  }

  public double[] coefficients() {
    return coefficients;
  }

  @Override
  public double low() {
    return knots.first() - slack;
  }

  @Override
  public double high() {
    return knots.last() + slack;
  }

  @Override
  public String limits() {
    return limits;
  }

  public double at(double position) {
    if (!(position >= low() && position <= high())) {
      return Double.NaN;
    }
    int interval = knots.interval(position);
    double s = position - knots.positions()[interval];
    double[] c = coefficients;
    int i = ORDER * interval;
    return c[i] + s * (c[i + 1] + s * (c[i + 2] + s * c[i + 3]));
  }

  @Override
  public synchronized Spline derivative() {
    if (derivative == null) {
      double[] slopes = new double[coefficients.length];
      for (int i = 0; i < slopes.length; i++) {
        int power = i % ORDER + 1;
        slopes[i] = power < ORDER ? power * coefficients[i + 1] : 0;
      }
      derivative = new Spline(knots, slopes, limits);
    }
    return derivative;
  }

  @Override
  public Expr of(Expr argument) {
    return argument.isConstant() && !Double.isNaN(at(argument.value()))
        ? Expr.of(at(argument.value()))
        : Expr.node(Op.SPLINE, List.of(argument), this);
  }
}
