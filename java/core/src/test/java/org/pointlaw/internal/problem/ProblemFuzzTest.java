package org.pointlaw.internal.problem;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Fuzzer;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.ExpressionException;
import org.pointlaw.internal.expression.Scope;

/** Damaged text gives a problem or a message, and never a crash or a hang. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProblemFuzzTest {
  private static final List<String> WORDS =
      List.of(
          "(", ")", "[", "]", ",", "=", "-", "^", "**", "<", "==", ".", "e", "0", "1e999", "1e-320",
          "x", "pi", " not ", " and ", "if(", "f(", "min(", "\u2212", "\u00b2", "\ud83d");

  @Test
  void expressions() {
    List<String> originals =
        List.of(
            "exp(-x^2)/(1 + 2.5e-3*x)",
            "if(0 < x <= 1 and not x == .5 or x != 2, f(x, 2), -x**-2)",
            "clamp(mod(x, 2*pi), min(1, x, 3), atan2(x, 1))");
    new Fuzzer(originals, WORDS)
        .run(
            10_000,
            ExpressionException.class,
            text -> {
              Scope scope = new Scope();
              scope.declare("x", Expr.X);
              scope.define("f(a, b)", "a*sqrt(b)");
              Calculus.derivative(scope.parse(text), Expr.X);
            });
  }

  @Test
  void distributions() {
    List<String> originals =
        List.of(
            "uniform(0, 1)",
            "lognormal(mean = 2, sd = 0.5)",
            "truncnormal(0, 1, low = -1, high = 2)",
            "discrete([1, 2, 3], [0.2, 0.3, 0.5])");
    new Fuzzer(originals, WORDS).run(1000, InvalidInputException.class, this::readLaw);
  }

  @Test
  void correlatedVariables() {
    List<String> originals =
        List.of(
            "\"a, b\" = { mean = [1, 2], sd = 3, correlation = 0.5 }",
            "\"a, b\" = { covariance = [[4, 1], [1, 9]] }");
    String rest = Toml.velocity("1").initial("x").toString().replace("random.", "# ");
    new Fuzzer(originals, WORDS)
        .run(1000, InvalidInputException.class, line -> Run.parse(rest + "[random]\n" + line, ""));
  }

  private void readLaw(String law) {
    Run.parse(Toml.velocity("1").initial("w").random("w", law), "");
  }
}
