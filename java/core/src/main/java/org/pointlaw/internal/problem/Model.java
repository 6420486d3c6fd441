package org.pointlaw.internal.problem;

import java.util.List;
import java.util.SortedSet;
import org.pointlaw.internal.expression.Expr;

/**
 * An initial-value problem for each value of the random variables.
 *
 * @param initial the data at time 0, in x and the random variables
 * @param initialKey the problem file's key that the data came from
 */
public record Model(
    Equation equation,
    Domain domain,
    List<RandomVariable> variables,
    Expr initial,
    String initialKey) {

  /** The random variables that the solution depends on. */
  public SortedSet<Integer> usedVariables() {
    SortedSet<Integer> used = equation.randomVariables();
    used.addAll(initial.randomVariables());
    domain.inflows().values().forEach(inflow -> used.addAll(inflow.randomVariables()));
    return used;
  }

  public Model withEquation(Equation other) {
    return new Model(other, domain, variables, initial, initialKey);
  }

  /** One sample's values, for a message. */
  public String describe(double[] values) {
    return RandomVariable.describe(variables, values);
  }
}
