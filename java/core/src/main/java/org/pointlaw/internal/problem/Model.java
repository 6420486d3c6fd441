package org.pointlaw.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Readings;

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

  /** The size of the ensemble that the initial data are drawn from, or 0. */
  public int members() {
    return variables.isEmpty() ? 0 : variables.get(variables.size() - 1).distribution().members();
  }

  /** Sentences to add to a message about a value that is not finite: where each table is known. */
  public String limits() {
    return Readings.limits(expressions());
  }

  /** The data and the coefficients. */
  public List<Expr> expressions() {
    List<Expr> parts = new ArrayList<>(domain.inflows().values());
    parts.addAll(List.of(initial, equation.coefficient(), equation.source()));
    return parts;
  }

  public Model withEquation(Equation other) {
    return new Model(other, domain, variables, initial, initialKey);
  }

  /** One sample's values, for a message. */
  public String describe(double[] values) {
    return RandomVariable.describe(variables, values);
  }
}
