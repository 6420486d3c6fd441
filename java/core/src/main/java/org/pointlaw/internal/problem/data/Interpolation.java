package org.pointlaw.internal.problem.data;

import java.util.Arrays;
import org.pointlaw.internal.expression.Knots;
import org.pointlaw.internal.expression.Spline;

/** How a function goes between its points. The cubics are those of MATLAB and SciPy. */
public enum Interpolation {
  LINEAR,
  /** Each value holds until the next point. */
  PREVIOUS,
  /** A cubic with a continuous slope, which never overshoots the points. */
  PCHIP,
  /** The not-a-knot cubic spline, with continuous curvature. It is exact for cubics. */
  SPLINE;

  /** The function through two or more points, with x increasing. */
  public Spline through(double[] x, double[] y, String limits) {
    if (this == PREVIOUS) {
      return steps(x, y, limits);
    }
    double[] widths = new double[x.length - 1];
    double[] secants = new double[widths.length];
    Arrays.setAll(widths, i -> x[i + 1] - x[i]);
    Arrays.setAll(secants, i -> (y[i + 1] - y[i]) / widths[i]);
    boolean straight = this == LINEAR || x.length == 2;
    double[] slopes =
        straight ? secants : this == PCHIP ? monotone(widths, secants) : notAKnot(widths, secants);
    double[] c = new double[Spline.ORDER * widths.length];
    for (int i = 0; i < widths.length; i++) {
      c[Spline.ORDER * i] = y[i];
      c[Spline.ORDER * i + 1] = slopes[i];
      if (!straight) {
        double excess = (slopes[i] + slopes[i + 1] - 2 * secants[i]) / widths[i];
        c[Spline.ORDER * i + 2] = (secants[i] - slopes[i]) / widths[i] - excess;
        c[Spline.ORDER * i + 3] = excess / widths[i];
      }
    }
    return new Spline(new Knots(x), c, limits);
  }

  /** The last value gets a piece of its own, one rounding error wide. */
  private static Spline steps(double[] x, double[] y, String limits) {
    double[] knots = Arrays.copyOf(x, x.length + 1);
    knots[x.length] = Math.nextUp(x[x.length - 1]);
    double[] c = new double[Spline.ORDER * x.length];
    for (int i = 0; i < y.length; i++) {
      c[Spline.ORDER * i] = y[i];
    }
    return new Spline(new Knots(knots), c, limits);
  }

  /** Fritsch and Butland's weighted harmonic means. */
  private static double[] monotone(double[] h, double[] d) {
    int last = h.length;
    double[] slopes = new double[last + 1];
    for (int i = 1; i < last; i++) {
      double before = 2 * h[i] + h[i - 1];
      double after = h[i] + 2 * h[i - 1];
      boolean sameSign = Math.signum(d[i - 1]) * Math.signum(d[i]) > 0;
      slopes[i] = sameSign ? (before + after) / (before / d[i - 1] + after / d[i]) : 0;
    }
    slopes[0] = monotoneEnd(h[0], h[1], d[0], d[1]);
    slopes[last] = monotoneEnd(h[last - 1], h[last - 2], d[last - 1], d[last - 2]);
    return slopes;
  }

  private static double monotoneEnd(double h, double hNext, double d, double dNext) {
    double slope = parabolaEnd(h, hNext, d, dNext);
    if (Math.signum(slope) != Math.signum(d)) {
      return 0;
    }
    return Math.abs(slope) > 3 * Math.abs(d) ? 3 * d : slope;
  }

  /** The slope at the end of the parabola through three points. */
  private static double parabolaEnd(double h, double hNext, double d, double dNext) {
    return ((2 * h + hNext) * d - h * dNext) / (h + hNext);
  }

  /** Solves the tridiagonal system for the slopes. Three points give their parabola. */
  private static double[] notAKnot(double[] h, double[] d) {
    int last = h.length;
    if (last == 2) {
      double first = parabolaEnd(h[0], h[1], d[0], d[1]);
      return new double[] {first, 2 * d[0] - first, parabolaEnd(h[1], h[0], d[1], d[0])};
    }
    double[] above = new double[last + 1];
    double[] slopes = new double[last + 1];
    above[0] = (h[0] + h[1]) / h[1];
    slopes[0] = knotlessEnd(h[0], h[1], d[0], d[1]) / h[1];
    for (int i = 1; i < last; i++) {
      double pivot = 2 * (h[i - 1] + h[i]) - h[i] * above[i - 1];
      above[i] = h[i - 1] / pivot;
      slopes[i] = (3 * (h[i] * d[i - 1] + h[i - 1] * d[i]) - h[i] * slopes[i - 1]) / pivot;
    }
    double below = h[last - 1] + h[last - 2];
    double end = knotlessEnd(h[last - 1], h[last - 2], d[last - 1], d[last - 2]);
    slopes[last] = (end - below * slopes[last - 1]) / (h[last - 2] - below * above[last - 1]);
    for (int i = last - 1; i >= 0; i--) {
      slopes[i] -= above[i] * slopes[i + 1];
    }
    return slopes;
  }

  private static double knotlessEnd(double h, double hNext, double d, double dNext) {
    return ((3 * h + 2 * hNext) * hNext * d + h * h * dNext) / (h + hNext);
  }
}
