package org.pointlaw.internal.characteristic;

import java.util.Set;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Equation;

/**
 * Tells from an equation's form whether it can hold a pulse, such as an outfall or a short release.
 * Step doubling finds a single switch, but a pulse between two readings leaves no trace in either.
 */
final class Pulses {
  private static final int EDGES_OF_A_PULSE = 2;

  private Pulses() {}

  /** Along {@link Expr#X} or {@link Expr#T}. */
  static boolean arePossible(Equation equation, Expr variable) {
    Kind kind = variable.variable().kind();
    Set<Expr> along = Set.of(variable);
    int edges = 0;
    for (Expr node : equation.speed().plus(equation.source()).nodes()) {
      edges += node.dependsOn(kind) ? edgesOf(node, along) : 0;
      if (edges >= EDGES_OF_A_PULSE) {
        return true;
      }
    }
    return false;
  }

  private static int edgesOf(Expr node, Set<Expr> along) {
    return switch (node.op()) {
      case LESS, LESS_OR_EQUAL, MIN, MAX, ABS, SIGN, TANH, ERF, ERFC ->
          Math.min(degreeOfOperands(node, along), EDGES_OF_A_PULSE);
      case EXP -> isBell(node, along) ? EDGES_OF_A_PULSE : 0;
      case SPLINE, FLOOR, COSH -> EDGES_OF_A_PULSE;
      default -> 0;
    };
  }

  /** A lognormal field varies everywhere, so step doubling follows it. */
  private static boolean isBell(Expr exponential, Set<Expr> along) {
    return degreeOfOperands(exponential, along) > 1
        && exponential.nodes().stream().noneMatch(node -> node.op() == Op.FIELD);
  }

  private static int degreeOfOperands(Expr node, Set<Expr> along) {
    int degree = 0;
    for (Expr operand : node.operands()) {
      degree = Math.max(degree, Calculus.degree(operand, along));
    }
    return degree;
  }
}
