package org.pointlaw.internal.plan.waves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Functions;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.ScalarModel;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.problem.sampling.Draws;
import org.pointlaw.internal.problem.sampling.Quadrature;
import org.pointlaw.internal.support.io.Text;

/** The law of data that are given as samples: normal if they are, and else by quadrature. */
public final class SampledData implements DataLaw {
  /** A normal law is read off one sample for each variable. */
  private static final int MOST_NORMAL_VARIABLES = 2000;

  private enum Form {
    /** The first node is the mean, and each other has one variable a standard deviation above. */
    NORMAL,
    EVERY_OUTCOME,
    QUADRATURE
  }

  private final List<ScalarModel> waves;
  private final Formula[] initial;
  private final Inflows[] inflows;
  private final Quadrature rule;
  private final Form form;

  private SampledData(List<ScalarModel> waves, Quadrature rule, Form form) {
    this.waves = waves;
    this.rule = rule;
    this.form = form;
    initial = waves.stream().map(wave -> Formula.of(wave.initial())).toArray(Formula[]::new);
    inflows =
        waves.stream().map(wave -> new Inflows(wave.domain().inflows())).toArray(Inflows[]::new);
  }

  /** The law in closed form, if the data are affine in normal variables. */
  public static Optional<DataLaw> ifNormal(List<ScalarModel> waves) {
    Set<Integer> used = usedVariables(waves);
    return isNormal(waves, used)
        ? Optional.of(new SampledData(waves, axes(waves.get(0).variables(), used), Form.NORMAL))
        : Optional.empty();
  }

  /** The law by a rule of at most so many nodes. */
  public static SampledData byQuadrature(List<ScalarModel> waves, int nodes) {
    List<RandomVariable> variables = waves.get(0).variables();
    Set<Integer> used = usedVariables(waves);
    boolean few = Quadrature.outcomes(variables, used) <= nodes;
    return new SampledData(
        waves, Quadrature.over(variables, used, nodes), few ? Form.EVERY_OUTCOME : Form.QUADRATURE);
  }

  private static Set<Integer> usedVariables(List<ScalarModel> waves) {
    SortedSet<Integer> used = new TreeSet<>();
    waves.forEach(wave -> used.addAll(wave.usedVariables()));
    return used;
  }

  /** As if the given values of the random variables were the only ones. */
  public static SampledData ofOutcomes(List<ScalarModel> waves, List<double[]> outcomes) {
    double[] weights = new double[outcomes.size()];
    Arrays.fill(weights, 1.0 / weights.length);
    Quadrature rule = new Quadrature(outcomes.toArray(double[][]::new), weights);
    return new SampledData(waves, rule, Form.EVERY_OUTCOME);
  }

  private static boolean isNormal(List<ScalarModel> waves, Set<Integer> used) {
    List<RandomVariable> variables = waves.get(0).variables();
    Set<Expr> symbols = used.stream().map(Expr::random).collect(Collectors.toSet());
    return used.size() <= MOST_NORMAL_VARIABLES
        && used.stream().allMatch(i -> variables.get(i).distribution().isNormal())
        && waves.stream().allMatch(wave -> wave.equation().isLinear())
        && waves.stream()
            .flatMap(
                wave ->
                    Stream.concat(
                        Stream.of(wave.initial()), wave.domain().inflows().values().stream()))
            .allMatch(data -> Calculus.degree(data, symbols) <= 1);
  }

  private static Quadrature axes(List<RandomVariable> variables, Set<Integer> used) {
    Draws draws = new Draws(variables);
    double[] point = new double[variables.size()];
    Arrays.fill(point, 0.5);
    List<double[]> nodes = new ArrayList<>(List.of(draws.at(point)));
    for (int i : used) {
      point[i] = Functions.normalCdf(1);
      nodes.add(draws.at(point));
      point[i] = 0.5;
    }
    return new Quadrature(nodes.toArray(double[][]::new), new double[nodes.size()]);
  }

  @Override
  public JointLaw at(List<TracedWave> arrivals) {
    double[][] values = arrivals.stream().map(this::values).toArray(double[][]::new);
    if (form != Form.NORMAL) {
      return new NodeLaw(values, rule.weights(), form == Form.EVERY_OUTCOME);
    }
    double[] means = Arrays.stream(values).mapToDouble(row -> row[0]).toArray();
    double[][] loadings = new double[values.length][];
    Arrays.setAll(loadings, i -> Arrays.stream(values[i]).map(value -> value - means[i]).toArray());
    double[][] covariance = new double[values.length][values.length];
    for (int i = 0; i < values.length; i++) {
      double[] row = loadings[i];
      Arrays.setAll(covariance[i], j -> NormalLaw.dot(row, loadings[j]));
    }
    return new NormalLaw(means, covariance);
  }

  private double[] values(TracedWave arrival) {
    Side entry = arrival.foot().entry();
    double place = arrival.foot().place();
    Formula data = entry == null ? initial[arrival.wave()] : inflows[arrival.wave()].of(entry);
    double[] values = new double[rule.size()];
    for (int n = 0; n < values.length; n++) {
      values[n] = data.at(0, place, place, rule.nodes()[n]); // it names only one of x and t
      if (!Double.isFinite(values[n]) && !Double.isNaN(place)) {
        ScalarModel model = waves.get(arrival.wave());
        throw new InvalidInputException(
            "%s is not finite at %s = %s, in the sample with %s"
                .formatted(
                    entry == null ? model.initialKey() : entry.key(),
                    entry == null ? "x" : "t",
                    Text.number(place),
                    model.describe(rule.nodes()[n])));
      }
    }
    return values;
  }

  @Override
  public double resolution() {
    return form == Form.QUADRATURE ? rule.resolution() : 0;
  }

  @Override
  public double error() {
    return form == Form.QUADRATURE ? Quadrature.error(rule.size(), usedVariables(waves).size()) : 0;
  }

  @Override
  public String origin() {
    return switch (form) {
      case NORMAL -> "in closed form";
      case EVERY_OUTCOME -> "from every outcome";
      case QUADRATURE -> "from " + rule.size() + " quadrature points";
    };
  }
}
