package org.pointlaw.internal.method.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.survey.Survey;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.sampling.Quadrature;
import org.pointlaw.internal.result.statistics.Bins;
import org.pointlaw.internal.result.statistics.PiecewiseCdf;
import org.pointlaw.internal.result.statistics.WeightedValues;

/**
 * A quadrature rule for the random part C of a velocity, with each node in one of C's bins.
 *
 * @param range of the bins; it holds all but a sliver of C's mass, and that sliver is in the ends
 */
record VelocityNodes(Interval range, int bins, List<Node> nodes) {
  private static final int FINE = 1 << 15;

  /** A rule that can't be thinned has this many times the nodes that are asked for. */
  private static final int UNTHINNED = 4;

  /** Values of the random variables, with C and its bin. */
  record Node(double[] w, double weight, double c, int bin) {}

  /**
   * A rule of about so many nodes.
   *
   * @param actsThroughC whether the solution depends on the equation's variables only through C
   */
  static VelocityNodes of(Problem problem, int count, boolean actsThroughC) {
    SortedSet<Integer> used = problem.equations().scalar().orElseThrow().randomVariables();
    boolean thinned = actsThroughC || used.size() == 1;
    Quadrature rule =
        Quadrature.over(problem.variables(), used, thinned ? FINE : UNTHINNED * count);
    Formula part =
        Formula.of(problem.equations().scalar().orElseThrow().randomVelocity().orElseThrow());
    double[] c = Arrays.stream(rule.nodes()).mapToDouble(w -> part.at(0, 0, 0, w)).toArray();
    for (int n = 0; n < c.length; n++) {
      if (!Double.isFinite(c[n])) {
        throw new InvalidInputException(
            "equation.velocity is not finite in the sample with "
                + RandomVariable.describe(problem.variables(), rule.nodes()[n]));
      }
    }
    Interval range = range(WeightedValues.cdf(c, rule.weights(), true, 0));
    int bins = problem.jointBins();
    Bins axis = Bins.of(range, bins, 1e-12 * range.scale() + Math.ulp(range.magnitude()));
    List<Node> all =
        IntStream.range(0, c.length)
            .mapToObj(
                n ->
                    new Node(
                        rule.nodes()[n], rule.weights()[n], c[n], axis.indexOf(range.clamp(c[n]))))
            .sorted(Comparator.comparingDouble(Node::c))
            .toList();
    if (!thinned || all.size() <= count) {
      return new VelocityNodes(range, bins, all);
    }
    List<Node> few = new ArrayList<>();
    all.stream()
        .collect(Collectors.groupingBy(Node::bin, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(inBin -> thin(inBin, count, bins, few));
    return new VelocityNodes(range, bins, few);
  }

  /** The whole of a law with sharp ends, and the likely range of one with tails. */
  private static Interval range(PiecewiseCdf law) {
    Interval whole = new Interval(law.knots()[0], law.knots()[law.knots().length - 1]);
    Interval likelyRange =
        new Interval(law.quantile(Survey.LIKELY_TAIL), law.quantile(1 - Survey.LIKELY_TAIL));
    Interval range = whole.width() < 1.02 * likelyRange.width() ? whole : likelyRange;
    return range.width() > 0 ? range : range.padded(range.scale() / 2);
  }

  /** Cuts a bin's nodes into runs of equal weight, and keeps the one nearest each run's mean. */
  private static void thin(List<Node> inBin, int count, int bins, List<Node> kept) {
    double mass = inBin.stream().mapToDouble(Node::weight).sum();
    int runs = (int) Math.max(1, Math.round(count * (mass + 1.0 / bins) / 2));
    double before = 0;
    double weight = 0;
    double moment = 0;
    for (int first = 0, last = 0, run = 1; last < inBin.size(); last++) {
      weight += inBin.get(last).weight;
      moment += inBin.get(last).weight * inBin.get(last).c;
      if (last == inBin.size() - 1 || (run < runs && before + weight >= mass * run / runs)) {
        double mean = moment / weight;
        Node nearest =
            Collections.min(
                inBin.subList(first, last + 1),
                Comparator.comparingDouble(node -> Math.abs(node.c - mean)));
        kept.add(new Node(nearest.w, weight, nearest.c, nearest.bin));
        before += weight;
        weight = 0;
        moment = 0;
        first = last + 1;
        run++;
      }
    }
  }
}
