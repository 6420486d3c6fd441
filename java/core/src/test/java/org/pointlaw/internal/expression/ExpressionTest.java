package org.pointlaw.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
  private static Scope scope() {
    Scope scope = new Scope();
    scope.declare("x", Expr.X);
    return scope;
  }

  private static double at(Expr expression, double x) {
    return Formula.of(expression).at(0, x, 0, Formula.NO_VARIABLES);
  }

  /** Each is tried with x as a variable, which is compiled, and as a constant, which is folded. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          exp(-x^2); 0.01831563888873418
          x^3^2; 512
          1/x; 0.5
          -x**2; -4
          x^-1; 0.5
          (-x)^3; -8
          8/x/2 - 1 - 1; 0
          1 < x < 3; 1
          3 > x > 2; 0
          not x > 1 or x == 2 and x != 3; 1
          if(x <= 2, 7, sqrt(-1)); 7
          mod(-x, 3); 1
          clamp(x, 0, 1) + min(3, x, 4) + max(x, 5); 8
          sign(-x)*abs(-x) + floor(-x/4) + ceil(x/4); -2
          .5e1 − x×1.; 3
          erf(x/4); 0.5204998778130465
          tanh(x) + asinh(-x) + acosh(x) + atanh(1/x); 1.386656146155878
          atan2(x, -x)/pi + log10(50*x); 2.75
          """)
  void values(String text, double expected) {
    assertThat(at(scope().parse(text), 2)).isCloseTo(expected, within(1e-14));
    Scope constant = new Scope();
    constant.define("x", "2");
    assertThat(constant.parse(text).value()).isCloseTo(expected, within(1e-14));
  }

  @Test
  void definitionsComeInAnyOrderAndParametersHideOtherNames() {
    Scope scope = scope();
    scope.define("g(x, k)", "h(k, x)*c");
    scope.define("h(a, b)", "a - b + x");
    scope.define("c", "k + 1");
    scope.define("k", "2");
    assertThat(at(scope.parse("g(10, 100)"), 1)).isEqualTo(273);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          2x; a product needs a *
          sine(x); did you mean 'sin'?
          y + 1; unknown name 'y'
          sin; needs its arguments
          x(2); not a function
          clamp(x, 1); takes 3 arguments, not 2
          (x; expected ')' but found the end
          x = 1; equality is ==
          0,5; the decimal mark is a point
          x +* 2; at character 4
          """)
  void faults(String text, String message) {
    assertThatThrownBy(() -> scope().parse(text))
        .isInstanceOf(ExpressionException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "-", "x^", "sin(", "not "})
  void deepNestingIsRefused(String opener) {
    assertThatThrownBy(() -> scope().parse(opener.repeat(100_000) + "x"))
        .hasMessageContaining("nested too deeply");
  }

  @Test
  void recursionAndExplosiveExpansionAreRefused() {
    Scope recursive = scope();
    recursive.define("a", "b");
    recursive.define("b", "a");
    assertThatThrownBy(recursive::checkDefinitions).hasMessageContaining("a -> b -> a");
    Scope doubling = scope();
    doubling.define("f0(y)", "sin(y)");
    for (int n = 1; n < 60; n++) {
      doubling.define("f" + n + "(y)", "f%d(f%d(y))".formatted(n - 1, n - 1));
    }
    assertThatThrownBy(doubling::checkDefinitions).hasMessageContaining("too large");
  }

  @Test
  void aVeryLongSumIsCompiledAndDifferentiated() {
    Expr sum =
        scope()
            .parse(
                IntStream.rangeClosed(1, 5000)
                    .mapToObj(k -> k + "*x^2")
                    .collect(Collectors.joining("+")));
    assertThat(at(sum, 3)).isEqualTo(9 * 12_502_500.0);
    assertThat(at(Calculus.derivative(sum, Expr.X), 3)).isEqualTo(6 * 12_502_500.0);
  }

  @Provide
  Arbitrary<String> smooth() {
    Arbitrary<String> shapes =
        Arbitraries.of(
            "sin(A)*cos(B)",
            "A - B^3",
            "A/(2 + tanh(B))",
            "sqrt(1 + A^2)",
            "log(3 + erf(A))",
            "(2 + sin(A))^cos(B)",
            "exp(atan(A))",
            "asin(sin(A)/2) + acos(cos(B)/2)",
            "tan(sin(A))",
            "sinh(cos(A))/cosh(sin(B))",
            "atan2(A, 2 + B^2)",
            "erfc(A) + atanh(sin(B)/2)",
            "max(A, 99) + min(B, 99) + abs(-2 - A^2)",
            "if(x < 9, A, B)");
    return Arbitraries.recursive(
        () -> Arbitraries.of("x", "0.7", "(x/2)"),
        inner ->
            Combinators.combine(shapes, inner, inner)
                .as((shape, a, b) -> "(" + shape.replace("A", a).replace("B", b) + ")"),
        2);
  }

  @Property(tries = 200)
  void derivativesMatchDifferenceQuotients(
      @ForAll("smooth") String text, @ForAll @DoubleRange(min = -1, max = 1) double x) {
    Expr function = scope().parse(text);
    double quotient = (at(function, x + 1e-6) - at(function, x - 1e-6)) / 2e-6;
    assertThat(at(Calculus.derivative(function, Expr.X), x))
        .isCloseTo(quotient, within(1e-6 * (1 + Math.abs(quotient) + Math.abs(at(function, x)))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x*sqrt(x)", "sqrt(x^3)", "x^(5/3)", "x*x^(2/3)", "max(x, 0)^1.5"})
  void aSlopeOfZeroIsNotLostToZeroTimesInfinity(String text) {
    assertThat(at(Calculus.derivative(scope().parse(text), Expr.X), 0)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"3;0", "2*(x - 1)/3;1", "x*(1 - x);2", "abs(x);1000", "1/x;1000"})
  void degrees(String text, int degree) {
    assertThat(Calculus.degree(scope().parse(text), Set.of(Expr.X))).isEqualTo(degree);
  }
}
