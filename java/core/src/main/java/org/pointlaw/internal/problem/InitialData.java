package org.pointlaw.internal.problem;

import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.MemberTable;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.problem.distribution.Distribution;

/** What is known at time 0. */
public sealed interface InitialData {
  /** The second place, in a law of two places. Formulas take it where they take the time. */
  Expr Y = Expr.T;

  /** The second level, in a law of two values. Formulas take it as their only random variable. */
  Expr V = Expr.random(0);

  /** The problem file's key for these data. */
  default String key() {
    if (this instanceof Sample sample && !sample.ensembles().isEmpty()) {
      return "initial.ensemble";
    }
    if (this instanceof Sample sample && sample.values.size() == 1) {
      return "initial.u";
    }
    return this instanceof Law ? "initial.law" : this instanceof Cdf ? "initial.cdf" : "[initial]";
  }

  /** One sample of each component, in x and the random variables. */
  record Sample(List<Expr> values) implements InitialData {
    /** The files' members among them. The problem's last variable picks one. */
    public List<MemberTable> ensembles() {
      return values.stream()
          .filter(value -> value.op() == Op.MEMBER)
          .map(value -> (MemberTable) value.source())
          .toList();
    }
  }

  /** The law of a single unknown at each place, with parameters in x. */
  record Law(Distribution distribution) implements InitialData {}

  /** Its CDF at each place, in x and the level. */
  record Cdf(Expr value) implements InitialData {}

  /**
   * A system's Gaussian field.
   *
   * @param means of each component, in x
   * @param covariance entry (i, j) is that of component i at x and component j at {@link #Y}
   */
  record Normal(List<Expr> means, Expr[][] covariance) implements InitialData {}

  /** The density of the first component at x and the second at {@link #Y}, in U and {@link #V}. */
  record Density(Expr value) implements InitialData {}
}
