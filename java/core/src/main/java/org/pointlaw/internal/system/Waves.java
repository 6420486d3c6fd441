package org.pointlaw.internal.system;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.LinearSystem;
import org.pointlaw.internal.problem.Side;

/**
 * A system as independent scalar equations, {@code w_t + c_i w_x = g_i(w)}, one for each wave.
 *
 * @param domains with each wave's part of the inflows
 */
public record Waves(Basis basis, List<Equation> equations, List<Domain> domains) {

  static Waves of(Domain domain, LinearSystem system, Basis basis) {
    List<Equation> equations = new ArrayList<>();
    List<Domain> domains = new ArrayList<>();
    for (int wave = 0; wave < system.size(); wave++) {
      Map<Expr, Expr> alone = new HashMap<>();
      for (int k = 0; k < system.size(); k++) {
        alone.put(LinearSystem.unknown(k), Expr.U.times(basis.right()[k][wave]));
      }
      equations.add(
          Equation.withVelocity(
              basis.diagonal(wave, system.matrix()),
              basis.project(wave, system.sources()).substitute(alone)));
      Map<Side, Expr> inflows = new EnumMap<>(Side.class);
      for (Map.Entry<Side, List<Expr>> end : system.inflows().entrySet()) {
        inflows.put(end.getKey(), basis.project(wave, end.getValue()));
      }
      domains.add(new Domain(domain.extent(), domain.cells(), domain.periodic(), inflows));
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

  /** The share of a wave in a component. */
  public double share(int component, int wave) {
    return basis.right()[component][wave];
  }
}
