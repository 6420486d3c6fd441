package org.pointlaw.internal.sampling;

import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.RandomVariable;

/** Maps points of the unit cube to values of the random variables. Thread-safe. */
public final class Draws {
  private final Formula[] quantiles;

  public Draws(List<RandomVariable> variables) {
    quantiles =
        variables.stream()
            .map(variable -> Formula.of(variable.distribution().quantile(Expr.U)))
            .toArray(Formula[]::new);
  }

  /** The values at the given probabilities, one for each variable. */
  public double[] at(double[] probabilities) {
    double[] values = new double[quantiles.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = quantiles[i].at(probabilities[i], 0, 0, Formula.NO_VARIABLES);
    }
    return values;
  }

  /** The values in one sample. */
  public double[] sample(PointSet points, long index) {
    double[] probabilities = new double[quantiles.length];
    points.fill(index, probabilities);
    return at(probabilities);
  }
}
