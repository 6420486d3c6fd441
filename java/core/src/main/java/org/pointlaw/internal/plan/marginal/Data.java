package org.pointlaw.internal.plan.marginal;

import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.support.io.Text;

/**
 * Data as a sample expression, in x and the random variables.
 *
 * @param axis what x stands for in messages
 * @param positions where to start tabulating, if there is no closed form
 */
record Data(
    String key, String axis, Expr sample, List<RandomVariable> variables, double[] positions) {

  String describe(double position) {
    return axis + " = " + Text.number(position);
  }
}
