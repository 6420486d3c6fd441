package org.pointlaw.internal.problem.distribution;

import static org.pointlaw.internal.expression.Expr.ONE;
import static org.pointlaw.internal.expression.Expr.ZERO;
import static org.pointlaw.internal.problem.distribution.UnboundedFamily.standardNormalCdf;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;

/** The continuous families on an interval. The first two parameters are its ends. */
enum BoundedFamily implements Family {
  UNIFORM {
    @Override
    public Expr cdf(List<Expr> a, Expr v) {
      return toUnit(a, v).clamp(ZERO, ONE);
    }

    @Override
    public Expr quantile(List<Expr> a, Expr p) {
      return fromUnit(a, p);
    }

    @Override
    public Moments moments(double[] a) {
      return Moments.standardised(0.5, 1.0 / 12, 0, 1.8).transformed(a[0], a[1] - a[0]);
    }

    @Override
    public @Nullable String fault(double[] a) {
      return isInterval(a) ? null : "low must be below high, and both finite";
    }
  },

  /** Then alpha and beta. */
  BETA {
    @Override
    public Expr cdf(List<Expr> a, Expr v) {
      return Expr.of(Op.BETA_CDF, a.get(2), a.get(3), toUnit(a, v));
    }

    @Override
    public Expr quantile(List<Expr> a, Expr p) {
      return fromUnit(a, Expr.of(Op.BETA_QUANTILE, a.get(2), a.get(3), p));
    }

    @Override
    public Moments moments(double[] a) {
      double sum = a[2] + a[3];
      double product = a[2] * a[3];
      double gap = a[3] - a[2];
      double skewness = 2 * gap * Math.sqrt((sum + 1) / product) / (sum + 2);
      double excess =
          6 * (gap * gap * (sum + 1) - product * (sum + 2)) / (product * (sum + 2) * (sum + 3));
      return Moments.standardised(
              a[2] / sum, product / (sum * sum * (sum + 1)), skewness, 3 + excess)
          .transformed(a[0], a[1] - a[0]);
    }

    @Override
    public @Nullable String fault(double[] a) {
      return a[2] > 0 && a[3] > 0 && Double.isFinite(a[2] + a[3])
          ? UNIFORM.fault(a)
          : "alpha and beta must be positive and finite";
    }
  },

  /** Then the mode. */
  TRIANGULAR {
    @Override
    public Expr cdf(List<Expr> a, Expr v) {
      Expr mode = toUnit(a, a.get(2));
      Expr s = toUnit(a, v).clamp(ZERO, ONE);
      Expr falling = ONE.minus(ONE.minus(s).squared().over(ONE.minus(mode)));
      return s.isBelow(mode).choose(s.squared().over(mode), s.isBelow(ONE).choose(falling, ONE));
    }

    @Override
    public Expr quantile(List<Expr> a, Expr p) {
      Expr mode = toUnit(a, a.get(2));
      Expr falling = ONE.minus(ONE.minus(p).times(ONE.minus(mode)).map(Op.SQRT));
      return fromUnit(a, p.isBelow(mode).choose(p.times(mode).map(Op.SQRT), falling));
    }

    @Override
    public Moments moments(double[] a) {
      double mode = a[1] > a[0] ? (a[2] - a[0]) / (a[1] - a[0]) : 0;
      double variance = (1 - mode + mode * mode) / 18;
      double third = (1 - 2 * mode) * (1 + mode) * (2 - mode) / 270;
      return new Moments((1 + mode) / 3, variance, third, 2.4 * variance * variance)
          .transformed(a[0], a[1] - a[0]);
    }

    @Override
    public @Nullable String fault(double[] a) {
      return isInterval(a) && a[0] <= a[2] && a[2] <= a[1]
          ? null
          : "the mode must lie between low and high, and all be finite";
    }
  },

  /** Then the mean and standard deviation before truncation. Either end may be infinite. */
  TRUNCATED_NORMAL {
    @Override
    public Expr cdf(List<Expr> a, Expr v) {
      Expr start = tail(a, a.get(0));
      return tail(a, v).minus(start).over(tail(a, a.get(1)).minus(start)).clamp(ZERO, ONE);
    }

    @Override
    public Expr quantile(List<Expr> a, Expr p) {
      Expr tail = ONE.minus(p).times(tail(a, a.get(0))).plus(p.times(tail(a, a.get(1))));
      return a.get(2)
          .plus(signedSd(a).times(tail.map(Op.NORMAL_QUANTILE)))
          .clamp(a.get(0), a.get(1));
    }

    /** By Simpson's rule: the closed forms cancel badly on a narrow or distant interval. */
    @Override
    public Moments moments(double[] a) {
      double low = (a[0] - a[2]) / a[3];
      double high = (a[1] - a[2]) / a[3];
      double peak = Math.max(low, Math.min(0, high));
      double negligible = Math.sqrt(peak * peak + 80);
      low = Math.max(low, -negligible);
      high = Math.min(high, negligible);
      int panels = 2000;
      double[] z = new double[panels + 1];
      double[] weights = new double[panels + 1];
      for (int i = 0; i <= panels; i++) {
        z[i] = low + (high - low) * i / panels;
        int simpson = i == 0 || i == panels ? 1 : 2 + 2 * (i % 2);
        weights[i] = simpson * Math.exp((peak * peak - z[i] * z[i]) / 2);
      }
      return Moments.weighted(z, weights).transformed(a[2], a[3]);
    }

    @Override
    public @Nullable String fault(double[] a) {
      if (!(Double.isFinite(a[2] + a[3]) && a[3] > 0 && a[0] <= a[1])) {
        return "sd must be positive and finite, and low below high";
      }
      return Math.max(a[0] - a[2], a[2] - a[1]) <= 35 * a[3]
          ? null
          : "the interval lies more than 35 sd from the mean";
    }

    /** Negative for an interval above the mean, where the upper tail keeps more digits. */
    private Expr signedSd(List<Expr> a) {
      return a.get(2).isBelow(a.get(0)).choose(a.get(3).negate(), a.get(3));
    }

    private Expr tail(List<Expr> a, Expr v) {
      return standardNormalCdf(v.minus(a.get(2)).over(signedSd(a)));
    }
  };

  @Override
  public Expr hasSpread(List<Expr> a) {
    return a.get(0).isBelow(a.get(1));
  }

  @Override
  public boolean isBounded() {
    return true;
  }

  private static boolean isInterval(double[] a) {
    return a[0] <= a[1] && Double.isFinite(a[1] - a[0]);
  }

  private static Expr toUnit(List<Expr> a, Expr v) {
    return v.minus(a.get(0)).over(a.get(1).minus(a.get(0)));
  }

  private static Expr fromUnit(List<Expr> a, Expr share) {
    return a.get(0).plus(share.times(a.get(1).minus(a.get(0))));
  }
}
