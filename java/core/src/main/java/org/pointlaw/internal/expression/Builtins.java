package org.pointlaw.internal.expression;

import static org.pointlaw.internal.expression.Expr.ONE;
import static org.pointlaw.internal.expression.Expr.ZERO;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The constants and functions that every expression may name. */
final class Builtins {
  static final Map<String, Expr> CONSTANTS =
      Map.of(
          "pi", Expr.of(Math.PI), "π", Expr.of(Math.PI), "inf", Expr.of(Double.POSITIVE_INFINITY));

  /** A function of {@code arity} arguments or, if {@code variadic}, of at least as many. */
  record Builtin(int arity, boolean variadic, Function<List<Expr>, Expr> body) {}

  static final Map<String, Builtin> FUNCTIONS = functions();

  private Builtins() {}

  private static Map<String, Builtin> functions() {
    Map<String, Builtin> all = new HashMap<>();
    for (Op op :
        List.of(
            Op.ABS, Op.SIGN, Op.FLOOR, Op.SQRT, Op.EXP, Op.LOG, Op.SIN, Op.COS, Op.TAN, Op.ASIN,
            Op.ACOS, Op.ATAN, Op.SINH, Op.COSH, Op.TANH, Op.ERF, Op.ERFC)) {
      all.put(op.name().toLowerCase(Locale.ROOT), unary(a -> a.map(op)));
    }
    all.put("ceil", unary(a -> a.negate().map(Op.FLOOR).negate()));
    all.put("ln", unary(a -> a.map(Op.LOG)));
    all.put("log10", unary(a -> a.map(Op.LOG).over(Expr.of(Math.log(10)))));
    all.put("sec", unary(a -> ONE.over(a.map(Op.COS))));
    all.put("csc", unary(a -> ONE.over(a.map(Op.SIN))));
    all.put("cot", unary(a -> ONE.over(a.map(Op.TAN))));
    all.put("sech", unary(a -> ONE.over(a.map(Op.COSH))));
    all.put("csch", unary(a -> ONE.over(a.map(Op.SINH))));
    all.put("coth", unary(a -> ONE.over(a.map(Op.TANH))));
    all.put("asinh", unary(Builtins::asinh));
    all.put("acosh", unary(a -> a.plus(a.squared().minus(ONE).map(Op.SQRT)).map(Op.LOG)));
    all.put("atanh", unary(a -> a.map(Op.LOG1P).minus(a.negate().map(Op.LOG1P)).times(0.5)));
    all.put("atan2", new Builtin(2, false, a -> Expr.of(Op.ATAN2, a.get(0), a.get(1))));
    all.put("pow", new Builtin(2, false, a -> a.get(0).pow(a.get(1))));
    all.put("mod", new Builtin(2, false, a -> mod(a.get(0), a.get(1))));
    all.put("clamp", new Builtin(3, false, a -> a.get(0).clamp(a.get(1), a.get(2))));
    all.put("if", new Builtin(3, false, a -> a.get(0).choose(a.get(1), a.get(2))));
    all.put("min", reduction(Op.MIN));
    all.put("max", reduction(Op.MAX));
    return Map.copyOf(all);
  }

  private static Builtin unary(Function<Expr, Expr> body) {
    return new Builtin(1, false, arguments -> body.apply(arguments.get(0)));
  }

  private static Builtin reduction(Op op) {
    return new Builtin(
        2, true, arguments -> arguments.stream().reduce((a, b) -> Expr.of(op, a, b)).orElseThrow());
  }

  /** Takes the sign of the divisor, so that mod(x, L) is periodic through 0. */
  private static Expr mod(Expr a, Expr b) {
    return a.minus(b.times(a.over(b).map(Op.FLOOR)));
  }

  /** In a form that cancels neither near 0 nor for large negative arguments. */
  private static Expr asinh(Expr a) {
    Expr excess = a.squared().over(a.squared().plus(1).map(Op.SQRT).plus(1));
    Expr size = a.map(Op.ABS).plus(excess).map(Op.LOG1P);
    return a.isBelow(ZERO).choose(size.negate(), size);
  }
}
