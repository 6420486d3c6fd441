package org.pointlaw.internal.expression;

import static org.pointlaw.internal.expression.Expr.ONE;
import static org.pointlaw.internal.expression.Expr.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Recursive descent over one expression. From loosest to tightest: or, and, not, comparisons, sums,
 * products, signs, powers. Powers group to the right, and {@code a < x < b} means what it says.
 */
final class Parser {
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private final Tokens tokens;
  private final Scope scope;
  private final Map<String, Expr> locals;

  Parser(String text, Scope scope, Map<String, Expr> locals) {
    ForeignSpelling.refuseFileName(text);
    this.tokens = new Tokens(text);
    this.scope = scope;
    this.locals = locals;
  }

  Expr wholeExpression() {
    Expr result = expression();
    tokens.expectEnd();
    return result;
  }

  Call wholeCall() {
    if (!tokens.atName()) {
      throw tokens.unexpected("a distribution such as normal(0, 1)");
    }
    String name = name();
    tokens.expect("(");
    List<Call.Argument> arguments = new ArrayList<>();
    if (!tokens.accept(")")) {
      do {
        arguments.add(argument());
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    if (!tokens.atEnd()) {
      throw new ExpressionException(
          "a distribution must stand alone; compute with its variable in [define] or [initial]");
    }
    return new Call(name, arguments);
  }

  private String name() {
    StringBuilder name = new StringBuilder(tokens.take());
    if (!tokens.peek().equals(".")) {
      return name.toString();
    }
    while (tokens.accept(".")) {
      if (!tokens.atName()) {
        throw new ExpressionException("'" + name + "' is followed by a point; operators have none");
      }
      name.append('.').append(tokens.take());
    }
    throw ForeignSpelling.qualified(name.toString());
  }

  private Call.Argument argument() {
    String label = null;
    if (tokens.atLabel()) {
      label = tokens.take();
      tokens.expect("=");
    }
    boolean isList = tokens.accept("[");
    List<Expr> values = isList ? listUpTo("]") : List.of(expression());
    return new Call.Argument(label, values.stream().map(Readings::guarded).toList(), isList);
  }

  private List<Expr> listUpTo(String closer) {
    List<Expr> items = new ArrayList<>();
    if (!tokens.accept(closer)) {
      do {
        items.add(expression());
      } while (tokens.accept(","));
      tokens.expect(closer);
    }
    return items;
  }

  private Expr expression() {
    Expr result = conjunction();
    while (tokens.accept("or")) {
      result = result.choose(ONE, truth(conjunction()));
    }
    return result;
  }

  private Expr conjunction() {
    Expr result = negation();
    while (tokens.accept("and")) {
      result = result.choose(truth(negation()), ZERO);
    }
    return result;
  }

  private Expr negation() {
    return tokens.accept("not") ? scope.nested(this::negation).choose(ZERO, ONE) : comparison();
  }

  private Expr comparison() {
    Expr left = sum();
    if (!COMPARISONS.contains(tokens.peek())) {
      return left;
    }
    Expr all = ONE;
    while (COMPARISONS.contains(tokens.peek())) {
      String sign = tokens.take();
      Expr right = sum();
      all = all.choose(compare(sign, left, right), ZERO);
      left = right;
    }
    return all;
  }

  private static Expr compare(String sign, Expr left, Expr right) {
    return switch (sign) {
      case "<" -> left.isBelow(right);
      case "<=" -> left.isAtMost(right);
      case ">" -> right.isBelow(left);
      case ">=" -> right.isAtMost(left);
      case "==" -> Expr.of(Op.EQUAL, left, right);
      default -> Expr.of(Op.EQUAL, left, right).choose(ZERO, ONE);
    };
  }

  private static Expr truth(Expr value) {
    return value.op().compares() ? value : value.choose(ONE, ZERO);
  }

  private Expr sum() {
    Expr result = product();
    while (true) {
      if (tokens.accept("+")) {
        result = result.plus(product());
      } else if (tokens.accept("-")) {
        result = result.minus(product());
      } else {
        return result;
      }
    }
  }

  private Expr product() {
    Expr result = factor();
    while (true) {
      if (tokens.accept("*")) {
        result = result.times(factor());
      } else if (tokens.accept("/")) {
        result = result.over(factor());
      } else {
        return result;
      }
    }
  }

  private Expr factor() {
    return scope.nested(this::signedPower);
  }

  private Expr signedPower() {
    if (tokens.accept("-")) {
      return factor().negate();
    }
    if (tokens.accept("+")) {
      return factor();
    }
    Expr base = primary();
    return tokens.accept("^") || tokens.accept("**") ? base.pow(factor()) : base;
  }

  private Expr primary() {
    if (tokens.atNumber()) {
      return Expr.of(Double.parseDouble(tokens.take()));
    }
    if (tokens.atName()) {
      String name = name();
      return tokens.accept("(")
          ? scope.call(name, listUpTo(")"), locals)
          : scope.value(name, locals);
    }
    if (!tokens.accept("(")) {
      throw tokens.unexpected("a number, a name or '('");
    }
    Expr inner = expression();
    tokens.expect(")");
    return inner;
  }
}
