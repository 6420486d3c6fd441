package org.pointlaw.internal.reproduce;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;
import org.pointlaw.internal.report.Source;
import org.pointlaw.internal.result.Axes;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Result;

/** The paper's scalar examples, solved by hand. */
enum ExactSolution {
  TRAVELLING_WAVE,
  BUMPS,
  HILLS,
  RAREFACTION,
  SHOCK_U,
  SHOCK_V;

  /** Both variable velocities have the term (K x)^2. */
  private static final double K = Math.sqrt(0.1);

  /** The exact laws at the times, cells and levels of a result. */
  Source like(Result result) {
    Axes axes = result.axes();
    double[] levels = result.components().get(0).levels();
    PointLaw[][] laws = new PointLaw[axes.times().length][axes.x().length];
    for (int n = 0; n < laws.length; n++) {
      double t = axes.times()[n];
      Arrays.parallelSetAll(laws[n], cell -> at(t, axes.x()[cell]).on(levels));
    }
    return new Source(
        "exact",
        new Result(
            new Axes(axes.times(), axes.x(), new double[0], new double[0]),
            List.of(new ComponentLaw("u", levels, laws, false)),
            result.shockProbability(),
            Map.of()));
  }

  private ExactLaw at(double t, double x) {
    return switch (this) {
      case TRAVELLING_WAVE -> {
        double height = Math.exp(-(x + t) * (x + t));
        yield ExactLaw.uniform(height, 2 * height);
      }
      case BUMPS -> bumps(t, x);
      case HILLS -> hills(t, x);
      case RAREFACTION -> rarefaction(t, x);
      case SHOCK_U -> ExactLaw.ofValue(w -> twoSteps(w, w, t, x));
      case SHOCK_V -> ExactLaw.ofValue(w -> twoSteps(w, 1 - w, t, x));
    };
  }

  /** In atan(K x) the flow is a uniform shift. */
  private static ExactLaw bumps(double t, double x) {
    double fromNearerBump = Math.abs(Math.tan(Math.atan(K * x) - K * t) / K) - 1;
    return ExactLaw.uniform(0, Math.max(1 - 9 * fromNearerBump * fromNearerBump, 0));
  }

  /** In atanh(K x) the flow is a uniform shift, around a circle. */
  private static ExactLaw hills(double t, double x) {
    double start = FastMath.atanh(-2 * K);
    double period = FastMath.atanh(3 * K) - start;
    double foot = Math.tanh(start + (FastMath.atanh(K * x) + K * t - start) % period) / K;
    double left = 1 + Math.exp(-10 * (foot + 1) * (foot + 1));
    double right = 1 + Math.exp(-10 * (foot - 1) * (foot - 1));
    return ExactLaw.normal(right, Math.hypot(left, right / 2));
  }

  /** A sample solves u = w g(x - u t) for an odd g, and |u| rises with w: solve that for w. */
  private static ExactLaw rarefaction(double t, double x) {
    return ExactLaw.ofTail(
        size -> {
          double foot = Math.abs(x) - size * t;
          double g = (Math.tanh(40 * (foot - 1)) + Math.tanh(40 * (foot + 1))) / 2;
          return g > size ? 1 - size / g : 0;
        },
        x < 0);
  }

  /**
   * Burgers' entropy solution, for t above 0, from data that fall from {@code left} to 0 over
   * [-3/4, -1/4] and on to {@code -right} over [1/4, 3/4]. Of the characteristics that reach x it
   * takes the one whose foot y has the least {@code G(y) + t u^2/2}, where G' is the data.
   */
  private static double twoSteps(double left, double right, double t, double x) {
    double[] fromLeft = cheapest(left, t, x);
    double[] fromRight = cheapest(right, t, -x);
    if (Math.min(fromLeft[0], fromRight[0]) >= 0 && Math.abs(x) <= 0.25) {
      return 0;
    }
    return fromLeft[0] <= fromRight[0] ? fromLeft[1] : -fromRight[1];
  }

  /** The cost and the value of the best characteristic from the left step, with G(0) = 0. */
  private static double[] cheapest(double height, double t, double x) {
    if (x - height * t <= -0.75) {
      double foot = x - height * t;
      double cost = height * (foot + 0.5) + t * height * height / 2;
      return new double[] {cost, height};
    }
    // Characteristics from a ramp that has broken all end in its shock.
    double down = (-0.25 - x) / (1 - 2 * height * t);
    if (2 * height * t < 1 && down >= 0) {
      double value = 2 * height * down;
      return new double[] {-height * down * down + t * value * value / 2, value};
    }
    return new double[] {Double.POSITIVE_INFINITY, 0};
  }
}
