package org.pointlaw.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import org.pointlaw.internal.expression.Functions;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.sampling.Draws;
import org.pointlaw.internal.sampling.Quadrature;

/** Values of a model's random variables to try: ordinary ones, and ones far out in the tails. */
public final class Scenarios {
  /** Pushing by at least this factor reaches the tails of a sum of very many variables too. */
  private static final double LEAST_STRETCH = 1.5;

  private final List<RandomVariable> variables;
  private final SortedSet<Integer> used;
  private final Draws draws;
  private final double[][] probabilities;

  Scenarios(Model model, int count) {
    this(model.variables(), model.usedVariables(), count);
  }

  public Scenarios(List<RandomVariable> variables, SortedSet<Integer> used, int count) {
    this.variables = variables;
    this.used = used;
    draws = new Draws(variables);
    probabilities = Quadrature.probabilities(variables, used, used.isEmpty() ? 1 : count);
  }

  /** Samples like any that a run may draw. */
  public List<double[]> ordinary() {
    return Arrays.stream(probabilities).map(draws::at).toList();
  }

  /**
   * The ordinary samples pushed outward. Bounded variables go to within {@code boundedTail} of
   * their ends, and the others, as normal scores, to the sphere that cuts off {@code tail} along an
   * axis.
   */
  public List<double[]> extreme(double tail, double boundedTail) {
    int count = used.size() == 1 ? 2 : probabilities.length;
    double[][] values = new double[Math.min(count, probabilities.length)][];
    Arrays.setAll(values, n -> draws.at(pushed(n, tail, boundedTail)));
    return List.of(values);
  }

  private double[] pushed(int n, double tail, double boundedTail) {
    double[] point = probabilities[n].clone();
    double squares = 0;
    int unbounded = 0;
    for (int i : used) {
      if (!isBounded(i)) {
        squares += Math.pow(Functions.normalQuantile(point[i]), 2);
        unbounded++;
      }
    }
    double toSphere = -Functions.normalQuantile(tail) / Math.sqrt(squares);
    double stretch = unbounded > 3 ? Math.max(toSphere, LEAST_STRETCH) : toSphere;
    for (int i : used) {
      // In the second half some variables stay inside, where a phase, say, has its extremes.
      boolean toEnd = n < probabilities.length / 2 || Integer.bitCount(n * (2 * i + 1)) % 2 == 0;
      if (!isBounded(i)) {
        double p = Functions.normalCdf(stretch * Functions.normalQuantile(point[i]));
        point[i] = Math.max(tail, Math.min(1 - tail, p));
      } else if (toEnd) {
        point[i] = point[i] < 0.5 ? boundedTail : 1 - boundedTail;
      }
    }
    return point;
  }

  boolean areBounded() {
    return used.stream().allMatch(this::isBounded);
  }

  private boolean isBounded(int variable) {
    return variables.get(variable).distribution().family().isBounded();
  }
}
