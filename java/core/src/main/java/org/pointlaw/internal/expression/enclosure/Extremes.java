package org.pointlaw.internal.expression.enclosure;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Interval;

/**
 * Bounds an expression on a box by branch and bound: the part with the highest {@link Enclosure} is
 * halved until that is near a value that the expression takes, or the budget is spent.
 */
public final class Extremes {
  /** The operations that one search may evaluate. */
  private static final int BUDGET = 20_000;

  private static final int FEWEST_HALVINGS = 64;

  private record Part(Box box, double bound, int depth) {}

  private Extremes() {}

  /**
   * An interval that holds the greatest value: one that is taken, and one that is never passed.
   *
   * @param enough whether such an interval answers the caller's question
   */
  public static Interval greatest(Expr expression, Box box, Predicate<Interval> enough) {
    Enclosure enclosure = new Enclosure(expression);
    List<Expr> variables =
        enclosure.variables().stream().filter(variable -> box.of(variable).width() > 0).toList();
    PriorityQueue<Part> parts =
        new PriorityQueue<>(
            Comparator.comparingDouble((Part part) -> -part.bound).thenComparingInt(p -> -p.depth));
    parts.add(new Part(box, enclosure.on(box).high(), 0));
    double taken = enclosure.on(box.centre()).low();
    int halvings = variables.isEmpty() ? 0 : Math.max(FEWEST_HALVINGS, BUDGET / enclosure.size());
    for (int n = 0; n < halvings && !enough.test(new Interval(taken, parts.element().bound)); n++) {
      Part top = parts.remove();
      Expr variable = variables.get(top.depth % variables.size());
      Interval side = top.box.of(variable);
      for (double end : new double[] {side.low(), side.high()}) {
        Box half = top.box.with(variable, Interval.of(side.at(0.5)).including(end));
        parts.add(new Part(half, enclosure.on(half).high(), top.depth + 1));
        taken = Math.max(taken, enclosure.on(half.centre()).low());
      }
    }
    return new Interval(taken, parts.element().bound);
  }

  /** Whether the expression is shown to be nowhere above 0. */
  public static boolean isNeverPositive(Expr expression, Box box) {
    return greatest(expression, box, top -> top.low() > 0 || top.high() <= 0).high() <= 0;
  }
}
