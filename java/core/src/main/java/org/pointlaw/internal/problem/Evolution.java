package org.pointlaw.internal.problem;

import java.util.List;

/** What evolves in a problem, and from what data: one unknown, or a system of them. */
public sealed interface Evolution permits Evolution.Scalar, LinearSystem {
  /** The names of the unknowns. */
  List<String> components();

  /** One unknown, which is called u. */
  record Scalar(Equation equation, InitialData initial) implements Evolution {
    @Override
    public List<String> components() {
      return List.of("u");
    }
  }
}
