package org.pointlaw.internal.problem.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Eigenvalues;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Matrices;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Boundary;
import org.pointlaw.internal.problem.ConservationLaw;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Side;

/**
 * A user's own conservation law, {@code z_t + flux(z, x, t)_x = source}.
 *
 * @param speeds the least and the greatest speed of its waves; none to bound them from its Jacobian
 */
public record StatedFlux(List<String> names, List<Expr> fluxes, List<Expr> speeds)
    implements ConservationLaw {
  /** Up to so many components, a law that is not hyperbolic is always found out. */
  public static final int MOST_FULLY_CHECKED = 3;

  @Override
  public Map<String, List<Expr>> parameters() {
    return Map.of("equation.flux", fluxes, "equation.speeds", speeds);
  }

  @Override
  public List<Requirement> requirements(List<Expr> data, Domain domain) {
    if (speeds.isEmpty()) {
      return List.of();
    }
    Expr gap = speeds.get(1).minus(speeds.get(0)).at(data);
    return List.of(Requirement.notNegative("equation.speeds: the second less the first", gap));
  }

  @Override
  public List<Expr> components() {
    return Expr.unknowns(fluxes.size());
  }

  @Override
  public List<Expr> conserved(List<Expr> components) {
    return components;
  }

  @Override
  public State atFace(List<Expr> own, List<Expr> other) {
    List<Expr> extremes = speeds;
    if (speeds.isEmpty()) {
      Eigenvalues waves = eigenvalues();
      Expr spread = fluxes.size() == 1 ? Expr.ZERO : waves.spread(waves.squares(0).map(Op.ABS));
      extremes = List.of(waves.mean().minus(spread), waves.mean().plus(spread));
    }
    return new State(components(), fluxes, extremes.get(0).negate(), extremes.get(1))
        .map(value -> value.at(own));
  }

  private Eigenvalues eigenvalues() {
    return new Eigenvalues(Matrices.jacobian(fluxes));
  }

  @Override
  public Expr fastest(Domain domain) {
    State own = atFace(components(), components());
    Expr speed = own.leftward().atLeast(own.rightward());
    Expr fastest = speed;
    for (Map.Entry<Side, List<Expr>> end : domain.inflowStates().entrySet()) {
      Expr place = Expr.of(domain.interior().clamp(domain.end(end.getKey())));
      fastest = fastest.atLeast(speed.substitute(Expr.X, place).at(end.getValue()));
    }
    for (Side side : Side.values()) {
      Expr atEnd =
          Expr.of(Op.EQUAL, Expr.CELL, Expr.of(side == Side.LEFT ? 0 : domain.cells() - 1));
      Optional<List<Expr>> state = beyond(side, domain);
      if (state.isPresent()) {
        fastest = fastest.atLeast(atEnd.choose(speed.at(state.get()), speed));
      }
    }
    if (fluxes.stream().anyMatch(flux -> flux.dependsOn(Kind.SPACE)) || isDammed(domain)) {
      fastest =
          fastest.atLeast(next(speed, -1)).atLeast(next(speed, 1)).atLeast(gained(own, domain));
    }
    if (fluxes.size() == 1) {
      return fastest;
    }
    Expr undefined = Expr.of(Op.EQUAL, speed, speed).choose(Expr.ZERO, Expr.ONE);
    return eigenvalues()
        .seemReal()
        .choose(fastest, undefined.choose(speed, Expr.of(Double.POSITIVE_INFINITY)));
  }

  /** Where the flux changes from cell to cell, still values gain about this speed in a step. */
  private Expr gained(State own, Domain domain) {
    IntFunction<Expr> term =
        k -> {
          Expr flux = fluxes.get(k);
          Expr change = isDammed(domain) ? flux : next(flux, 1).minus(next(flux, -1));
          return change.times(Calculus.derivative(own.rightward(), Expr.unknown(k))).map(Op.ABS);
        };
    Expr gain = Matrices.sum(fluxes.size(), term).map(Op.SQRT);
    return gain.isBelow(Expr.of(Double.POSITIVE_INFINITY)).choose(gain, Expr.ZERO);
  }

  private static Expr next(Expr function, int cells) {
    return function.substitute(Expr.X, Expr.X.shifted(cells));
  }

  private boolean isDammed(Domain domain) {
    return fluxes.size() == 1 && domain.hasWall();
  }

  @Override
  public Optional<List<Expr>> beyond(Side side, Domain domain) {
    return domain.boundary(side) instanceof Boundary.Imposed end
        ? Optional.of(
            IntStream.range(0, names.size())
                .mapToObj(k -> end.values().getOrDefault(names.get(k), Expr.unknown(k)))
                .toList())
        : Optional.empty();
  }

  /**
   * A single unknown has nothing to reflect, so a wall stops its flux. A flux that follows from the
   * imposed values alone, as that of mass does from a discharge, passes exactly.
   */
  @Override
  public Expr throughEnd(Side side, Domain domain, int unknown, Expr computed) {
    if (fluxes.size() == 1 && domain.boundary(side) == Boundary.Plain.WALL) {
      return Expr.ZERO;
    }
    Expr place = Expr.of(domain.interior().clamp(domain.end(side)));
    return beyond(side, domain)
        .map(state -> fluxes.get(unknown).substitute(Expr.X, place).at(state))
        .filter(flux -> !flux.dependsOn(Kind.UNKNOWN))
        .orElse(computed);
  }
}
