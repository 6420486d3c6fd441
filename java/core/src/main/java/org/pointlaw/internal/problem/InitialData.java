package org.pointlaw.internal.problem;

import org.pointlaw.internal.distribution.Distribution;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;

/** What is known at time 0. */
public sealed interface InitialData {
  /** The problem file's key for these data. */
  default String key() {
    if (this instanceof Sample sample) {
      return sample.isEnsemble() ? "initial.ensemble" : "initial.u";
    }
    return this instanceof Law ? "initial.law" : "initial.cdf";
  }

  /** One sample, in x and the random variables. Only this says how places are correlated. */
  record Sample(Expr value) implements InitialData {
    /** Whether the samples are a file's members. The problem's last variable then picks one. */
    public boolean isEnsemble() {
      return value.op() == Op.MEMBER;
    }
  }

  /** The law at each place, with parameters in x. */
  record Law(Distribution distribution) implements InitialData {}

  /** The CDF at each place, in x and the level. */
  record Cdf(Expr value) implements InitialData {}
}
