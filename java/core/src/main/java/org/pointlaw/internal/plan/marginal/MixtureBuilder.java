package org.pointlaw.internal.plan.marginal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.distribution.Moments;
import org.pointlaw.internal.support.io.Text;

/** Reads data at one position, along lines or at points, and refuses those that are not finite. */
final class MixtureBuilder {
  /** The probability on which data may be undefined, far in a tail, and be left out. */
  private static final double UNDEFINED = 3e-5;

  /** Values for an expectation, with their weights in one line, and the weight of the line. */
  private record Terms(double[] values, double[] weights, double weight) {}

  private final Data data;
  private final Formula formula;
  private final double x;
  private final List<Mixture.Line> lines = new ArrayList<>();
  private final List<Terms> terms = new ArrayList<>();
  private final Map<VariableAxis, VariableAxis.Nodes> shared = new HashMap<>();
  private double undefined;

  MixtureBuilder(Data data, Formula formula, double x) {
    this.data = data;
    this.formula = formula;
    this.x = x;
  }

  /** Varies one variable of w. Where the data are undefined, a neighbour stands for them. */
  void addLine(int variable, VariableAxis axis, double[] w, double weight) {
    VariableAxis.Nodes nodes =
        axis.isShared() ? shared.computeIfAbsent(axis, own -> own.at(x, w)) : axis.at(x, w);
    double[] along = nodes.values();
    double[] values = new double[along.length];
    int firstDefined = -1;
    for (int i = 0; i < values.length; i++) {
      w[variable] = along[i];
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
      terms.add(new Terms(values, nodes.weights(), weight));
    }
  }

  /** Equally likely samples. Their sorted values are a line, which is thinned to be smooth. */
  void addPoints(int count, IntFunction<double[]> sample, double weight) {
    double[] values = new double[count];
    for (int n = 0; n < count; n++) {
      double[] w = sample.apply(n);
      values[n] = formula.at(0, x, 0, w);
      if (!Double.isFinite(values[n])) {
        allowUndefined(values[n], w, 1);
      }
    }
    Arrays.sort(values);
    SortedLine sorted = SortedLine.of(values);
    lines.add(new Mixture.Line(weight, sorted.values(), sorted.below()));
    double[] equal = new double[count];
    Arrays.fill(equal, 1.0 / count);
    terms.add(new Terms(values, equal, weight));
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

  Mixture build() {
    double[] middle = terms.get(terms.size() / 2).values;
    double origin = middle[middle.length / 2];
    origin += rawMoments(origin)[0];
    double[] m = rawMoments(origin);
    return new Mixture(lines, Moments.about(origin, m[0], m[1], m[2], m[3]));
  }

  private double[] rawMoments(double origin) {
    double[] sums = new double[4];
    double total = terms.stream().mapToDouble(Terms::weight).sum();
    for (Terms line : terms) {
      double share = line.weight / total;
      for (int i = 0; i < line.values.length; i++) {
        double d = line.values[i] - origin;
        double term = share * line.weights[i] * d;
        sums[0] += term;
        sums[1] += term * d;
        sums[2] += term * d * d;
        sums[3] += term * d * d * d;
      }
    }
    return sums;
  }
}
