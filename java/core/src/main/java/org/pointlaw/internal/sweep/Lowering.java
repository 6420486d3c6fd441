package org.pointlaw.internal.sweep;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.sweep.Value.Kind;

/** Translates one expression into vector operations. */
record Lowering(
    SweepBuilder builder, Function<Expr, @Nullable Value> known, Map<Expr, Value> values) {

  Value lower(Expr root) {
    List<Expr> nodes = root.nodes();
    Set<Expr> needed = new HashSet<>(Set.of(root));
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Expr node = nodes.get(i);
      if (needed.contains(node)) {
        Value given = node.isConstant() ? builder.constant(node.value()) : known.apply(node);
        if (given != null) {
          values.put(node, given);
        } else {
          needed.addAll(node.operands());
        }
      }
    }
    for (Expr node : nodes) {
      if (needed.contains(node) && !values.containsKey(node)) {
        values.put(node, translate(node));
      }
    }
    return of(root);
  }

  private Value translate(Expr node) {
    List<Value> operands = node.operands().stream().map(this::of).toList();
    Value a = operands.get(0);
    Value b = operands.get(operands.size() > 1 ? 1 : 0);
    Value zero = builder.constant(0);
    Value one = builder.constant(1);
    return switch (node.op()) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.over(b);
      case NEGATE -> a.negate();
      case ABS -> a.abs();
      case SQRT -> a.apply(Kind.SQRT);
      case MIN -> b.ifBelow(a, b, a);
      case MAX -> a.ifBelow(b, b, a);
      case SIGN -> a.ifBelow(zero, builder.constant(-1), zero.ifBelow(a, one, a));
      case LESS -> a.ifBelow(b, one, zero);
      case LESS_OR_EQUAL -> a.apply(Kind.IF_LE, b, one, zero);
      case EQUAL -> a.apply(Kind.IF_EQ, b, one, zero);
      case SELECT -> select(node.operand(0), a, b, operands.get(2));
      case EXP -> new VectorMath(builder).exp(a);
      case LOG -> new VectorMath(builder).log(a);
      case POWER -> power(node.operand(1), a, b);
      case SPLINE -> builder.value(Kind.CALL, Formula.of(node.withOperands(List.of(Expr.U))), a);
      default -> call(node.op(), operands);
    };
  }

  /** Blends on a comparison directly, rather than on its value of 1 or 0. */
  private Value select(Expr condition, Value truth, Value then, Value otherwise) {
    if (condition.op().compares() && !truth.isLeaf()) {
      List<Value> sides = truth.node.operands();
      return sides.get(0).apply(truth.kind(), sides.get(1), then, otherwise);
    }
    return truth.apply(Kind.IF_EQ, builder.constant(0), otherwise, then);
  }

  private Value power(Expr exponent, Value base, Value power) {
    if (exponent.isConstant() && exponent.value() == Math.rint(exponent.value())) {
      return call(Op.POWER, List.of(base, power)); // the base may be negative
    }
    VectorMath math = new VectorMath(builder);
    Value result = math.exp(power.times(math.log(base)));
    return exponent.isConstant()
        ? result
        : power.apply(Kind.IF_EQ, builder.constant(0), builder.constant(1), result);
  }

  private Value call(Op op, List<Value> operands) {
    Expr function = operands.size() == 1 ? Expr.U.map(op) : Expr.of(op, Expr.U, Expr.X);
    return builder.value(Kind.CALL, Formula.of(function), operands.toArray(Value[]::new));
  }

  private Value of(Expr node) {
    return Objects.requireNonNull(values.get(node));
  }
}
