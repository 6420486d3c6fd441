package org.pointlaw.internal.problem;

import java.util.List;
import java.util.SortedMap;
import org.pointlaw.internal.expression.Expr;

/** What lies beyond an end of the domain. */
public sealed interface Boundary {
  /** The kinds that need no data. */
  enum Plain implements Boundary {
    /** The state at the edge continues outside. */
    OUTFLOW,
    /** The mirror image of the state inside. */
    WALL,
    /** The other end. */
    PERIODIC
  }

  /** A state, in t and random variables. Only its incoming waves count. */
  record Inflow(List<Expr> state) implements Boundary {}

  /** Some values by name, likewise. The rest comes from the outgoing waves. */
  record Imposed(SortedMap<String, Expr> values) implements Boundary {}
}
