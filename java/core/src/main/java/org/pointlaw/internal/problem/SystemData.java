package org.pointlaw.internal.problem;

import java.util.List;
import org.pointlaw.internal.expression.Expr;

/** What is known of a system at time 0. Each form says how different places are related. */
public sealed interface SystemData {
  /** The second place, in a law of two places. Formulas take it where they take the time. */
  Expr Y = Expr.T;

  /** The second level, in a law of two values. Formulas take it as their only random variable. */
  Expr V = Expr.random(0);

  /** One sample of each component, in x and the random variables. */
  record Samples(List<Expr> values) implements SystemData {}

  /**
   * A Gaussian field.
   *
   * @param means of each component, in x
   * @param covariance entry (i, j) is that of component i at x and component j at {@link #Y}
   */
  record Normal(List<Expr> means, Expr[][] covariance) implements SystemData {}

  /** The density of the first component at x and the second at {@link #Y}, in U and {@link #V}. */
  record Density(Expr value) implements SystemData {}
}
