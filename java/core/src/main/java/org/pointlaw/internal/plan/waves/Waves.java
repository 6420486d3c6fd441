package org.pointlaw.internal.plan.waves;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Equations;

/**
 * A system as independent scalar equations, {@code w_t + c_i w_x = g_i(w)}, one for each wave.
 *
 * @param domains with each wave's part of the inflows
 */
public record Waves(Basis basis, List<Equation> equations, List<Domain> domains) {

  static Waves of(Domain domain, Equations system, Basis basis) {
    List<Equation> equations = new ArrayList<>();
    List<Domain> domains = new ArrayList<>();
    for (int wave = 0; wave < system.size(); wave++) {
      Map<Expr, Expr> alone = new HashMap<>();
      for (int k = 0; k < system.size(); k++) {
        alone.put(Expr.unknown(k), Expr.U.times(basis.right()[k][wave]));
      }
      equations.add(
          Equation.withVelocity(
              basis.diagonal(wave, system.matrix()),
              basis.project(wave, system.sources()).substitute(alone)));
      int own = wave;
      domains.add(domain.withInflows((side, state) -> basis.project(own, state)));
    }
    return new Waves(basis, List.copyOf(equations), List.copyOf(domains));
  }

  public int count() {
    return equations.size();
  }

  /** A wave's part of a state. */
  public Expr project(int wave, List<Expr> state) {
    return basis.project(wave, state);
  }

  /** A component, in the waves as unknowns. */
  public Expr component(int component) {
    Expr sum = Expr.ZERO;
    for (int wave = 0; wave < count(); wave++) {
      sum = sum.plus(Expr.unknown(wave).times(share(component, wave)));
    }
    return sum;
  }

  /** The share of a wave in a component. */
  public double share(int component, int wave) {
    return basis.right()[component][wave];
  }
}
