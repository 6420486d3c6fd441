package org.pointlaw.internal.problem.distribution;

import static org.pointlaw.internal.expression.Expr.ONE;
import static org.pointlaw.internal.expression.Expr.ZERO;

import java.util.List;
import org.apache.commons.numbers.gamma.Gamma;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;

/** The continuous families with an infinite tail. */
enum UnboundedFamily implements Family {
  /** Mean and standard deviation. */
  NORMAL {
    @Override
    public Expr cdf(List<Expr> a, Expr v) {
      return standardNormalCdf(v.minus(a.get(0)).over(a.get(1)));
    }

    @Override
    public Expr quantile(List<Expr> a, Expr p) {
      return a.get(0).plus(a.get(1).times(p.map(Op.NORMAL_QUANTILE)));
    }

    @Override
    public Moments moments(double[] a) {
      return Moments.standardised(a[0], a[1] * a[1], 0, 3);
    }

    @Override
    public @Nullable String fault(double[] a) {
      return Double.isFinite(a[0] + a[1]) && a[1] >= 0
          ? null
          : "the mean must be finite, and sd finite and positive";
    }
  },

  /** Mean and standard deviation of the logarithm. */
  LOGNORMAL {
    @Override
    public Expr cdf(List<Expr> a, Expr v) {
      return ZERO.isBelow(v).choose(NORMAL.cdf(a, v.map(Op.LOG)), ZERO);
    }

    @Override
    public Expr quantile(List<Expr> a, Expr p) {
      return NORMAL.quantile(a, p).map(Op.EXP);
    }

    @Override
    public Moments moments(double[] a) {
      double mean = Math.exp(a[0] + a[1] * a[1] / 2);
      double relative = Math.expm1(a[1] * a[1]);
      double e = 1 + relative;
      return Moments.standardised(
          mean,
          mean * mean * relative,
          (e + 2) * Math.sqrt(relative),
          e * e * (e * e + 2 * e + 3) - 3);
    }

    @Override
    public @Nullable String fault(double[] a) {
      if (NORMAL.fault(a) != null) {
        return "sigma, or mean and sd, must be positive and finite";
      }
      return Double.isFinite(moments(a).variance())
          ? null
          : "the law overflows; mu and sigma describe the logarithm, mean and sd the value";
    }
  },

  /** Shape and scale. */
  GAMMA {
    @Override
    public Expr cdf(List<Expr> a, Expr v) {
      return Expr.of(Op.GAMMA_CDF, a.get(0), v.over(a.get(1)));
    }

    @Override
    public Expr quantile(List<Expr> a, Expr p) {
      return a.get(1).times(Expr.of(Op.GAMMA_QUANTILE, a.get(0), p));
    }

    @Override
    public Moments moments(double[] a) {
      return Moments.standardised(a[0], a[0], 2 / Math.sqrt(a[0]), 3 + 6 / a[0])
          .transformed(0, a[1]);
    }
  },

  /** Shape and scale. Shape 1 is the exponential law. */
  WEIBULL {
    @Override
    public Expr cdf(List<Expr> a, Expr v) {
      Expr survival = v.over(a.get(1)).pow(a.get(0)).negate().map(Op.EXP);
      return ZERO.isBelow(v).choose(ONE.minus(survival), ZERO);
    }

    @Override
    public Expr quantile(List<Expr> a, Expr p) {
      return a.get(1).times(p.negate().map(Op.LOG1P).negate().pow(ONE.over(a.get(0))));
    }

    @Override
    public Moments moments(double[] a) {
      double step = 1 / a[0];
      return Moments.about(
              0,
              Gamma.value(1 + step),
              Gamma.value(1 + 2 * step),
              Gamma.value(1 + 3 * step),
              Gamma.value(1 + 4 * step))
          .transformed(0, a[1]);
    }
  };

  @Override
  public @Nullable String fault(double[] a) {
    return Double.isFinite(a[0] + a[1]) && a[0] > 0 && a[1] >= 0
        ? null
        : "the parameters must be positive and finite";
  }

  @Override
  public Expr hasSpread(List<Expr> a) {
    return ZERO.isBelow(a.get(1));
  }

  static Expr standardNormalCdf(Expr z) {
    return z.times(-Math.sqrt(0.5)).map(Op.ERFC).times(0.5);
  }
}
