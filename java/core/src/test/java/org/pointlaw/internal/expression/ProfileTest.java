package org.pointlaw.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ProfileTest {
  private static final double[] PLACES = {-1.5, -0.25, 0, 0.75, 2};

  private static Expr parse(String text) {
    Scope scope = new Scope();
    scope.declare("x", Expr.X);
    scope.declare("a", Expr.random(0));
    scope.declare("b", Expr.random(1));
    return scope.parse(text);
  }

  @Provide
  Arbitrary<String> formulas() {
    return Arbitraries.recursive(
        () -> Arbitraries.of("x", "a", "b", "0.5", "x - a", "3*(b + x)", "(x - b)/2"),
        inner ->
            Combinators.combine(
                    Arbitraries.of(
                        "sin(@) + #", "cos(@ - #)", "(@)*(#)", "tanh(-(@))", "max(@, #)"),
                    inner,
                    inner)
                .as((form, left, right) -> form.replace("@", left).replace("#", right)),
        0,
        3);
  }

  @Property(tries = 200)
  void agreesWithTheWholeExpression(
      @ForAll("formulas") String text,
      @ForAll @DoubleRange(min = -1, max = 1) double a,
      @ForAll @DoubleRange(min = -1, max = 1) double b) {
    double[] w = {a, b};
    double[] values = new double[PLACES.length];
    new Profile(parse(text), PLACES).fill(w, values);
    for (int i = 0; i < PLACES.length; i++) {
      double whole = Formula.of(parse(text)).at(0, PLACES[i], 0, w);
      assertThat(values[i]).isCloseTo(whole, within(1e-11 * (1 + Math.abs(whole))));
    }
  }

  @Test
  void aRandomPhaseLeavesTheSine() {
    assertThat(Phases.separated(parse("sin(pi*(x - a)/2) + cos(b - x^2)")).nodes())
        .filteredOn(node -> node.op() == Op.SIN || node.op() == Op.COS)
        .hasSize(8)
        .noneMatch(n -> n.dependsOn(Symbol.Kind.SPACE) && n.dependsOn(Symbol.Kind.RANDOM));
  }
}
