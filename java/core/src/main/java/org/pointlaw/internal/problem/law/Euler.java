package org.pointlaw.internal.problem.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.problem.Boundary;
import org.pointlaw.internal.problem.ConservationLaw;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Side;

/**
 * Euler's equations for an ideal gas, in its density, momentum and energy {@code E = p / (γ − 1) +
 * ρ u² / 2}. Slopes are taken of ρ, u and p, so the first and the last stay positive at faces.
 */
public record Euler(Expr gamma) implements ConservationLaw {
  public static final List<String> COMPONENTS = List.of("rho", "u", "p");

  /**
   * Near a vacuum nearly all the energy is kinetic, and the rest may round to less than nothing.
   */
  private static final double LEAST_HEAT = 1e-13;

  @Override
  public Map<String, List<Expr>> parameters() {
    return Map.of("equation.gamma", List.of(gamma));
  }

  @Override
  public List<Requirement> requirements(List<Expr> data, Domain domain) {
    List<Requirement> all = new ArrayList<>(List.of(Requirement.above("equation.gamma", gamma, 1)));
    for (String name : List.of("rho", "p")) {
      all.add(Requirement.above("initial." + name, data.get(COMPONENTS.indexOf(name)), 0));
      domain
          .imposed(name)
          .forEach((side, value) -> all.add(Requirement.above(side.key() + "." + name, value, 0)));
    }
    return all;
  }

  @Override
  public List<Expr> components() {
    Expr u = Expr.unknown(1).over(Expr.unknown(0));
    Expr energy = Expr.unknown(2);
    Expr heat = Expr.unknown(1).times(-0.5).timesPlus(u, energy).atLeast(energy.times(LEAST_HEAT));
    return List.of(Expr.unknown(0), u, heat.times(gamma.plus(-1)));
  }

  @Override
  public List<Expr> conserved(List<Expr> gas) {
    Expr momentum = gas.get(0).times(gas.get(1));
    Expr kinetic = momentum.times(gas.get(1)).times(0.5);
    return List.of(
        gas.get(0), momentum, gas.get(2).timesPlus(Expr.ONE.over(gamma.plus(-1)), kinetic));
  }

  @Override
  public State atFace(List<Expr> gas, List<Expr> other) {
    List<Expr> conserved = conserved(gas);
    Expr momentum = conserved.get(1);
    Expr u = gas.get(1);
    Expr p = gas.get(2);
    List<Expr> flux =
        List.of(momentum, momentum.timesPlus(u, p), conserved.get(2).plus(p).times(u));
    return new State(conserved, flux, sound(gas).minus(u), sound(gas).plus(u));
  }

  private Expr sound(List<Expr> gas) {
    return gamma.times(gas.get(2)).over(gas.get(0)).map(Op.SQRT);
  }

  private Expr speed(List<Expr> gas) {
    return gas.get(1).map(Op.ABS).plus(sound(gas));
  }

  @Override
  public Expr fastest(Domain domain) {
    Expr fastest = speed(components());
    for (Side side : Side.values()) {
      if (domain.boundary(side) instanceof Boundary.Imposed imposed) {
        Expr atEnd =
            Expr.of(Op.EQUAL, Expr.CELL, Expr.of(side == Side.LEFT ? 0 : domain.cells() - 1));
        fastest = atEnd.choose(fastest.atLeast(speed(gasBeyond(side, imposed.values()))), fastest);
      }
    }
    return fastest;
  }

  @Override
  public Optional<List<Expr>> beyond(Side side, Domain domain) {
    return domain.boundary(side) instanceof Boundary.Imposed imposed
        ? Optional.of(conserved(gasBeyond(side, imposed.values())))
        : Optional.empty();
  }

  /** What is not given keeps the entropy and the Riemann invariant of the wave that leaves. */
  private List<Expr> gasBeyond(Side side, Map<String, Expr> given) {
    List<Expr> inside = components();
    Expr speedPerSound = Expr.of(2.0 * side.inward()).over(gamma.plus(-1)).times(sound(inside));
    Expr power = gamma.plus(-1).over(gamma.times(2));
    Expr ratio = Expr.ONE; // of the pressures
    if (given.containsKey("p")) {
      ratio = given.get("p").over(inside.get(2));
    } else if (given.containsKey("u")) {
      Expr ofSound = given.get("u").minus(inside.get(1)).over(speedPerSound).plus(1);
      ratio = ofSound.atLeast(Expr.of(0.1)).pow(Expr.ONE.over(power));
    }
    return List.of(
        given.getOrDefault("rho", inside.get(0).times(ratio.pow(Expr.ONE.over(gamma)))),
        given.getOrDefault("u", inside.get(1).plus(speedPerSound.times(ratio.pow(power).plus(-1)))),
        given.getOrDefault("p", inside.get(2).times(ratio)));
  }
}
