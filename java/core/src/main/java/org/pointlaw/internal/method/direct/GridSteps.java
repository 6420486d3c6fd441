package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.plan.StepLimits;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Equations;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.scheme.Stencil;
import org.pointlaw.internal.scheme.Stepping;
import org.pointlaw.internal.support.io.Text;

/** The number of equal steps that a stencil over (x, U) takes up to each output time. */
public final class GridSteps {
  /** About the most evaluations of a coefficient, which is read at fewer places if need be. */
  private static final double BUDGET = 2e7;

  private static final int TIMES = 257;
  private static final int MOST_CUTS = 1 << 20;

  private GridSteps() {}

  /** Refuses a dt that is unstable, and too many steps. */
  public static long[] of(
      Problem problem,
      Equation equation,
      Stepping stepping,
      double[] states,
      double[] inverseWidths) {
    Domain domain = problem.domain();
    double[] perCell = new double[states.length];
    Arrays.fill(perCell, 1 / domain.dx());
    double rate =
        largest(equation.speed(), equation.key(), problem, states, perCell)
            + largest(equation.source(), "equation.source", problem, states, inverseWidths);
    double[] times = problem.output().times();
    StepLimits.requireStable(stepping, times, stepping.stableStep(rate, 0));
    long[] steps = new long[times.length];
    for (int n = 0; n < times.length; n++) {
      double duration = times[n] - (n == 0 ? 0 : times[n - 1]);
      double longest =
          Math.min(
              stepping.longestStep(rate, 0, times[n]),
              Stencil.ceiling(Equations.of(equation), domain, stepping, times[n]));
      double count = duration > 0 ? Stepping.stepsFor(duration, longest) : 0;
      if (count > Stepping.MAX_STEPS) {
        throw StepLimits.tooMany(longest, "");
      }
      steps[n] = (long) count;
    }
    return steps;
  }

  /** The largest of {@code |expression| * factors[k]} over the levels k, the cells and time. */
  private static double largest(
      Expr expression, String key, Problem problem, double[] states, double[] factors) {
    Formula formula = Formula.of(expression);
    Domain domain = problem.domain();
    boolean byLevel = expression.dependsOn(Kind.UNKNOWN);
    double[] weights = byLevel ? factors : new double[] {Arrays.stream(factors).max().orElse(0)};
    int levels = byLevel ? states.length : 1;
    int cells = expression.dependsOn(Kind.SPACE) ? domain.cells() : 1;
    double[] times =
        expression.dependsOn(Kind.TIME) ? instants(expression, problem) : new double[1];
    int thinning = (int) Math.ceil((double) levels * cells * times.length / BUDGET);
    double largest = 0;
    for (int n = 0; n < times.length; n++) {
      for (int cell = n % Math.min(thinning, cells); cell < cells; cell += thinning) {
        for (int k = 0; k < levels; k++) {
          double x = domain.centre(cell);
          double value = formula.at(states[k], x, times[n], Formula.NO_VARIABLES);
          if (!Double.isFinite(value)) {
            throw new InvalidInputException(
                "%s is not finite at x = %s, t = %s, u = %s"
                    .formatted(key, Text.number(x), Text.number(times[n]), Text.number(states[k])));
          }
          largest = Math.max(largest, Math.abs(value) * weights[k]);
        }
      }
    }
    return largest;
  }

  /** Even times, and the expression's break points. */
  private static double[] instants(Expr expression, Problem problem) {
    Interval span = new Interval(0, problem.output().lastTime());
    return new BreakPoints(List.of(expression), Expr.T, Kind.SPACE)
        .in(span, Formula.NO_VARIABLES, span.width() > 0 ? MOST_CUTS : 0)
        .among(span.points(TIMES));
  }
}
