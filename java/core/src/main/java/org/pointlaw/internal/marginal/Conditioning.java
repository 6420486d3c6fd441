package org.pointlaw.internal.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.distribution.Distribution;
import org.pointlaw.internal.distribution.Moments;
import org.pointlaw.internal.enclosure.BreakPoints;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Functions;
import org.pointlaw.internal.expression.Op;
import org.pointlaw.internal.expression.RandomField;
import org.pointlaw.internal.expression.Readings;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.sampling.Quadrature;

/**
 * Finds the law of data at a position by conditioning. Discrete variables are summed over. The
 * continuous variable that matters most there, the pivot, is integrated along a line of its values,
 * which keeps the density smooth and the tails accurate. A quadrature rule takes the rest.
 * Thread-safe.
 */
final class Conditioning {
  private static final int MOST_OUTCOMES = 4096;

  /** Beyond so many outcomes, each gets fewer nodes. */
  private static final int OUTCOMES_AT_FULL_SIZE = 8;

  private static final int MOST_PIVOTS = 16;
  private static final int PILOT = 32;

  /** Up to so many variables, Sobol points are spread wider and weighted, to reach the tails. */
  private static final int MOST_WIDENED = 4;

  private static final double WIDENING = 1.6;

  /** The probability on which data may be undefined, far in a tail, and be left out. */
  private static final double UNDEFINED = 3e-5;

  private final Data data;
  private final Formula formula;
  private final List<Integer> discrete;
  private final List<Integer> continuous;
  private final Quadrature outcomes;
  private final List<Pivot> pivots;

  /** Whether the variables beside the pivot are at most one, which then has an axis too. */
  private final boolean onAxes;

  private final boolean widened;

  /** Values of the continuous variables: for choosing the pivot and, unless on axes, the rule. */
  private final double[][] points;

  /** By point and variable, what the widening makes of the weight. */
  private final double[][] factors;

  /** A variable that can be the pivot. Its slope is per interquartile range. */
  private record Pivot(int variable, Formula slope, VariableAxis line, VariableAxis rule) {}

  /** With so many Sobol points where those are needed, or for null as many as suit. */
  Conditioning(Data data, @Nullable Long samples) {
    this.data = data;
    formula = Formula.of(data.sample());
    List<RandomVariable> variables = data.variables();
    SortedSet<Integer> used = data.sample().randomVariables();
    discrete = summable(used);
    continuous = used.stream().filter(i -> !discrete.contains(i)).toList();
    outcomes = Quadrature.everyOutcome(variables, discrete, Quadrature.single(variables, discrete));
    List<Integer> able = ablePivots();
    onAxes = continuous.size() <= 2 && able.size() == continuous.size();
    widened = !onAxes && continuous.size() <= MOST_WIDENED && able.size() == continuous.size();
    double thinning = Math.max(1, (double) outcomes.size() / OUTCOMES_AT_FULL_SIZE);
    pivots = able.stream().map(i -> pivot(i, thinning)).toList();
    long usual = able.isEmpty() ? 16_384 : widened ? 2048 : 4096;
    long asked = samples == null ? usual : Math.max(1024, Math.min(samples, 16 * usual));
    int count = onAxes ? PILOT : Integer.highestOneBit((int) Math.max(2 * PILOT, asked / thinning));
    double[][] probabilities = Quadrature.probabilities(variables, continuous, count);
    factors = widened ? widen(probabilities) : new double[0][];
    points =
        Arrays.stream(probabilities)
            .map(Quadrature.draws(variables, continuous)::at)
            .toArray(double[][]::new);
  }

  /** The discrete variables, those with the rarest values first, as far as they can be summed. */
  private List<Integer> summable(Set<Integer> used) {
    List<Integer> summed = new ArrayList<>();
    List<Integer> candidates =
        used.stream()
            .filter(i -> law(i).isDiscrete())
            .sorted(Comparator.comparingDouble(i -> law(i).rarest()))
            .toList();
    for (int i : candidates) {
      summed.add(i);
      if (Quadrature.outcomes(data.variables(), summed) > MOST_OUTCOMES) {
        summed.remove(summed.size() - 1);
      }
    }
    return summed;
  }

  /** A field is summed once for each sample, so the variable of a mode can't be varied alone. */
  private List<Integer> ablePivots() {
    Set<Integer> modes = new HashSet<>();
    for (Expr reading : Readings.ofFields(data.sample())) {
      modes.addAll(((RandomField) reading.source()).of(Expr.X).randomVariables());
    }
    return continuous.stream()
        .filter(i -> !modes.contains(i) && !law(i).isDiscrete() && law(i).members() == 0)
        .limit(MOST_PIVOTS)
        .toList();
  }

  private Pivot pivot(int variable, double thinning) {
    Distribution law = law(variable);
    Expr symbol = Expr.random(variable);
    Expr spread = law.quantile(Expr.of(0.75)).minus(law.quantile(Expr.of(0.25)));
    BreakPoints breakPoints = new BreakPoints(List.of(data.sample()), symbol);
    double along =
        continuous.size() == 1 ? 2048 / thinning : onAxes ? 160 / Math.sqrt(thinning) : 64;
    return new Pivot(
        variable,
        Formula.of(Calculus.derivative(data.sample(), symbol).times(spread).map(Op.ABS)),
        new VariableAxis(law, breakPoints, 1 + 2 * (int) Math.max(32, along / 2)),
        new VariableAxis(law, breakPoints, 1 + 2 * (int) Math.max(16, 96 / Math.sqrt(thinning))));
  }

  private double[][] widen(double[][] probabilities) {
    double[][] found = new double[probabilities.length][data.variables().size()];
    for (int n = 0; n < found.length; n++) {
      for (int i : continuous) {
        double z = Functions.normalQuantile(probabilities[n][i]);
        probabilities[n][i] =
            Math.max(1e-14, Math.min(1 - 1e-14, Functions.normalCdf(WIDENING * z)));
        found[n][i] = WIDENING * Math.exp((1 - WIDENING * WIDENING) * z * z / 2);
      }
    }
    return found;
  }

  private Distribution law(int variable) {
    return data.variables().get(variable).distribution();
  }

  /** The least probability in a tail that is resolved. */
  double resolution() {
    return onAxes ? 1e-12 : widened ? 1e-7 : 1.0 / points.length;
  }

  String origin() {
    String summed = discrete.isEmpty() ? "" : ", for each of " + outcomes.size() + " outcomes";
    if (continuous.isEmpty()) {
      return "from every outcome";
    }
    if (pivots.isEmpty()) {
      return "from " + points.length + " quadrature points" + summed;
    }
    String others = onAxes ? "" : ", at " + points.length + " quadrature points of the others";
    return (continuous.size() == 2 && onAxes
            ? "integrated over both variables"
            : "integrated over one variable")
        + others
        + summed;
  }

  /** Some values of all the variables. */
  double[][] pilot() {
    double[][] pilot = new double[PILOT][];
    Arrays.setAll(pilot, n -> joined(points[n % points.length], n % outcomes.size()));
    return pilot;
  }

  private double[] joined(double[] point, int outcome) {
    double[] w = point.clone();
    for (int i : discrete) {
      w[i] = outcomes.nodes()[outcome][i];
    }
    return w;
  }

  Mixture at(double x) {
    Reading reading = new Reading(x);
    for (int outcome = 0; outcome < outcomes.size(); outcome++) {
      if (pivots.isEmpty()) {
        reading.addPoints(outcome);
      } else {
        reading.addLines(outcome, strongest(x, outcome));
      }
    }
    return reading.mixture();
  }

  /** By slope, since a variable that only moves a jump would leave atoms and smooth nothing. */
  private Pivot strongest(double x, int outcome) {
    double[] sums = new double[pivots.size()];
    for (int n = 0; n < PILOT && pivots.size() > 1; n++) {
      double[] w = joined(points[n], outcome);
      for (int i = 0; i < sums.length; i++) {
        double slope = pivots.get(i).slope.at(0, x, 0, w);
        sums[i] += Double.isFinite(slope) ? Math.sqrt(slope) : 0;
      }
    }
    int best = 0;
    for (int i = 1; i < sums.length; i++) {
      best = sums[i] > sums[best] * (1 + 1e-9) ? i : best;
    }
    return pivots.get(best);
  }

  /** The data at one position, as they are read. */
  private final class Reading {
    private final double x;
    private final List<Mixture.Line> lines = new ArrayList<>();

    /** By line, the weights of its values in an expectation. */
    private final List<double[]> weights = new ArrayList<>();

    /** By line, all the values of one that was thinned. */
    private final Map<Integer, double[]> unthinned = new HashMap<>();

    private double undefined;

    Reading(double x) {
      this.x = x;
    }

    void addLines(int outcome, Pivot pivot) {
      double weight = outcomes.weights()[outcome];
      if (!onAxes) {
        double[] shares = shares(pivot.variable);
        for (int n = 0; n < points.length; n++) {
          addLine(pivot, joined(points[n], outcome), weight * shares[n]);
        }
        return;
      }
      double[] w = outcomes.nodes()[outcome].clone();
      if (pivots.size() == 1) {
        addLine(pivot, w, weight);
        return;
      }
      Pivot other = pivots.get(pivot.variable == pivots.get(0).variable ? 1 : 0);
      VariableAxis.Nodes rule = other.rule.at(x, w);
      for (int n = 0; n < rule.values().length; n++) {
        w[other.variable] = rule.values()[n];
        addLine(pivot, w, weight * rule.weights()[n]);
      }
    }

    private double[] shares(int pivot) {
      double[] shares = new double[points.length];
      Arrays.fill(shares, 1);
      for (int n = 0; n < factors.length; n++) {
        for (int i : continuous) {
          shares[n] *= i == pivot ? 1 : factors[n][i];
        }
      }
      double total = Arrays.stream(shares).sum();
      Arrays.setAll(shares, n -> shares[n] / total);
      return shares;
    }

    /** Where the data are undefined, the last value that was defined stands for them. */
    private void addLine(Pivot pivot, double[] w, double weight) {
      VariableAxis.Nodes nodes = pivot.line.at(x, w);
      double[] along = nodes.values();
      double[] values = new double[along.length];
      int firstDefined = -1;
      for (int i = 0; i < values.length; i++) {
        w[pivot.variable] = along[i];
        values[i] = formula.at(0, x, 0, w);
        if (Double.isFinite(values[i])) {
          firstDefined = firstDefined < 0 ? i : firstDefined;
        } else {
          allowUndefined(values[i], w, weight * nodes.weights()[i]);
          values[i] = i == 0 ? Double.NaN : values[i - 1];
        }
      }
      if (firstDefined >= 0 && weight > 0) {
        Arrays.fill(values, 0, firstDefined, values[firstDefined]);
        lines.add(new Mixture.Line(weight, values, nodes.below()));
        weights.add(nodes.weights());
      }
    }

    /** With no pivot the sorted values are a line, and thinning it smooths the density. */
    void addPoints(int outcome) {
      int count = continuous.isEmpty() ? 1 : points.length;
      double[] values = new double[count];
      for (int n = 0; n < count; n++) {
        double[] w = discrete.isEmpty() ? points[n] : joined(points[n], outcome);
        values[n] = formula.at(0, x, 0, w);
        if (!Double.isFinite(values[n])) {
          allowUndefined(values[n], w, 1);
        }
      }
      Arrays.sort(values);
      SortedLine sorted = SortedLine.of(values);
      double weight = outcomes.weights()[outcome];
      lines.add(new Mixture.Line(weight, sorted.values(), sorted.below()));
      double[] equal = new double[count];
      Arrays.fill(equal, 1.0 / count);
      weights.add(equal);
      unthinned.put(lines.size() - 1, values);
    }

    private void allowUndefined(double value, double[] w, double probability) {
      undefined += probability;
      if (undefined > UNDEFINED) {
        throw new InvalidInputException(
            "%s is not finite: it is %s at %s, in the sample with %s"
                .formatted(
                    data.key(),
                    Text.number(value),
                    data.describe(x),
                    RandomVariable.describe(data.variables(), w)));
      }
    }

    Mixture mixture() {
      double[] middle = lines.get(lines.size() / 2).values();
      double origin = middle[middle.length / 2];
      origin += rawMoments(origin)[0];
      double[] m = rawMoments(origin);
      return new Mixture(lines, Moments.about(origin, m[0], m[1], m[2], m[3]));
    }

    private double[] rawMoments(double origin) {
      double[] sums = new double[4];
      double total = lines.stream().mapToDouble(Mixture.Line::weight).sum();
      for (int n = 0; n < lines.size(); n++) {
        double[] values = unthinned.getOrDefault(n, lines.get(n).values());
        double[] own = weights.get(n);
        double share = lines.get(n).weight() / total;
        for (int i = 0; i < values.length; i++) {
          double d = values[i] - origin;
          double term = share * own[i] * d;
          sums[0] += term;
          sums[1] += term * d;
          sums[2] += term * d * d;
          sums[3] += term * d * d * d;
        }
      }
      return sums;
    }
  }
}
