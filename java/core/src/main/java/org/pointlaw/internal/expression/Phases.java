package org.pointlaw.internal.expression;

import static org.pointlaw.internal.expression.Expr.ZERO;

import java.util.List;
import org.pointlaw.internal.expression.Symbol.Kind;

/** Rewrites waves with a random phase so that no sine mixes x with the random variables. */
final class Phases {
  /** A rewritten expression and, if it is separable, its terms without variables and without x. */
  private record Terms(Expr whole, Expr sure, Expr random, boolean separable) {
    static Terms of(Expr whole) {
      return whole.dependsOn(Kind.RANDOM)
          ? new Terms(whole, ZERO, whole, !whole.dependsOn(Kind.SPACE))
          : new Terms(whole, whole, ZERO, true);
    }
  }

  private Phases() {}

  /** The same function, with the addition formula applied to each sin and cos of f(x) + g(w). */
  static Expr separated(Expr expression) {
    return expression.fold(Phases::terms).whole;
  }

  private static Terms terms(Expr node, List<Terms> operands) {
    Terms plain = Terms.of(node.withOperands(operands.stream().map(Terms::whole).toList()));
    if (plain.separable || !operands.stream().allMatch(Terms::separable)) {
      return plain;
    }
    Terms first = operands.get(0);
    if (node.op() == Op.SIN || node.op() == Op.COS) {
      return Terms.of(added(node.op(), first.sure, first.random));
    }
    return isLinear(node)
        ? new Terms(
            plain.whole,
            node.withOperands(
                operands.stream().map(t -> scales(node, t) ? t.whole : t.sure).toList()),
            node.withOperands(
                operands.stream().map(t -> scales(node, t) ? t.whole : t.random).toList()),
            true)
        : plain;
  }

  private static boolean isLinear(Expr node) {
    return switch (node.op()) {
      case ADD, SUBTRACT, NEGATE -> true;
      case MULTIPLY -> node.operand(0).isConstant() || node.operand(1).isConstant();
      case DIVIDE -> node.operand(1).isConstant();
      default -> false;
    };
  }

  private static boolean scales(Expr node, Terms operand) {
    return (node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE) && operand.whole.isConstant();
  }

  private static Expr added(Op wave, Expr a, Expr b) {
    return wave == Op.SIN
        ? a.map(Op.SIN).times(b.map(Op.COS)).plus(a.map(Op.COS).times(b.map(Op.SIN)))
        : a.map(Op.COS).times(b.map(Op.COS)).minus(a.map(Op.SIN).times(b.map(Op.SIN)));
  }
}
