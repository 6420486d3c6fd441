package org.pointlaw.internal.backend;

import java.util.ArrayList;
import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.LinearSystem;
import org.pointlaw.internal.problem.RandomVariable;

/**
 * Solves of a system by the upwind or the central-upwind stencil, one for each sample.
 *
 * @param initial each component's data, in x and the random variables
 * @param times the output times, increasing
 */
public record SystemJob(
    LinearSystem system,
    List<Expr> initial,
    Domain domain,
    List<RandomVariable> variables,
    Stepping stepping,
    Upwinding upwinding,
    double[] times) {

  /** The number of values in one sample's solution. */
  public int outputPoints() {
    return system.size() * times.length * domain.cells();
  }

  /** About the largest size of an eigenvalue of the sources' Jacobian, whatever the units. */
  public Expr stiffness() {
    Expr[][] jacobian = system.sourceJacobian();
    Expr diagonal = Expr.ZERO;
    Expr pairs = Expr.ZERO;
    for (int i = 0; i < jacobian.length; i++) {
      diagonal = Expr.of(Op.MAX, jacobian[i][i].map(Op.ABS), diagonal);
      for (int j = 0; j < i; j++) {
        pairs = pairs.plus(jacobian[i][j].times(jacobian[j][i]).map(Op.ABS));
      }
    }
    return diagonal.plus(pairs.map(Op.SQRT));
  }

  /**
   * Whether the matrix or the stiffness depends on t. Steps are then planned for both their ends.
   */
  public boolean isUnsteady() {
    return matrixMoves() || stiffness().dependsOn(Kind.TIME);
  }

  /** Whether each step is planned afresh; if not, steps are planned once an output time. */
  public boolean plansEveryStep() {
    return isUnsteady() || stiffness().dependsOn(Kind.UNKNOWN) || !stepLimit().isConstant();
  }

  /** See {@link StepLimit}. */
  public Expr stepLimit() {
    List<Expr> terms = new ArrayList<>(system.entries());
    terms.addAll(system.sources());
    system.inflows().values().forEach(terms::addAll);
    return StepLimit.of(terms, stepping);
  }

  /** Whether the stencil's coefficients must be worked out afresh at every stage. */
  public boolean matrixMoves() {
    return system.outline().speed().dependsOn(Kind.TIME);
  }

  /** See {@link Stepping#ceiling}. */
  public double ceiling(double outputTime) {
    boolean fed = stepping.dt() == null && !system.inflows().isEmpty();
    double unfed = stepping.ceiling(system.outline(), domain, outputTime);
    return fed ? Math.min(unfed, outputTime / domain.cells()) : unfed;
  }
}
