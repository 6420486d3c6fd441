package org.pointlaw.internal.scheme;

import java.util.Collection;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.Clearance;

/**
 * The longest step that a sample may take next, if it is to follow what changes in time. Steps end
 * just short of each jump, kink and knot, and a tiny one crosses that, so every stage of a step
 * reads the same side.
 */
public final class StepLimit {
  /** In one {@link Clearance#toChange}, so that a period takes 18 steps or more. */
  public static final int STEPS_IN_A_CHANGE = 3;

  /** How near to a break a step ends, as a share of the output time. */
  private static final double MARGIN = 1e-11;

  private StepLimit() {}

  /** In t and the random variables, with the next output time in the place of u. */
  public static Expr of(Collection<Expr> terms, Stepping stepping) {
    Clearance clearance =
        stepping.choosesSteps()
            ? Clearance.ahead(terms, Expr.T, Kind.SPACE, Kind.UNKNOWN)
            : Clearance.UNLIMITED;
    if (clearance.isUnlimited()) {
      return Expr.of(Double.POSITIVE_INFINITY);
    }
    Expr margin = Expr.U.times(MARGIN);
    Expr smooth =
        Expr.of(
            Op.MAX,
            clearance.toChange().times(1.0 / STEPS_IN_A_CHANGE),
            Expr.U.times(1 / Stepping.MAX_STEPS));
    Expr free = Expr.of(Op.MIN, clearance.toBreak().minus(margin), smooth);
    return free.isAtMost(margin).choose(margin.times(3), free);
  }
}
