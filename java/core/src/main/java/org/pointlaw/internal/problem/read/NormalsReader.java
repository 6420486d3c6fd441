package org.pointlaw.internal.problem.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.field.Cholesky;
import org.pointlaw.internal.support.io.Text;

/** Reads correlated normal variables of {@code [random]}, as sums of independent ones. */
final class NormalsReader {
  static final int MAX_NAMES = 100;

  private static final List<String> KEYS = List.of("mean", "sd", "correlation", "covariance");
  private static final double ROUNDING = 1e-9;

  private final Section keys;
  private final List<String> names;
  private final ExpressionReader expressions;

  NormalsReader(Section keys, List<String> names, ExpressionReader expressions) {
    this.keys = keys.allowing(KEYS);
    this.names = names;
    this.expressions = expressions;
  }

  /** Returns the value of each name, and adds the independent variables to the problem's. */
  List<Expr> read(List<RandomVariable> variables) {
    String key = keys.oneOf("correlation", "covariance");
    double[][] matrix = matrix(key);
    double[] mean = each("mean", 0);
    double[] sd = each("sd", 1);
    if (key.equals("covariance")) {
      if (keys.has("sd")) {
        throw keys.fault("sd", "is in the covariance already; give it only with correlation");
      }
      Arrays.setAll(sd, i -> Math.sqrt(matrix[i][i]));
    }
    if (!Arrays.stream(sd).allMatch(value -> value > 0)) {
      throw keys.fault(keys.has("sd") ? "sd" : key, "each variable must have a spread above 0");
    }
    for (int i = 0; i < sd.length && key.equals("covariance"); i++) {
      for (int j = 0; j < sd.length; j++) {
        matrix[i][j] = matrix[i][j] / sd[i] / sd[j];
      }
    }
    double[][] factor = factor(key, matrix);
    int first = variables.size();
    List<Expr> values = new ArrayList<>();
    for (int i = 0; i < sd.length; i++) {
      variables.add(RandomVariable.standardNormal("(" + String.join(", ", names) + ")", i, null));
      Expr sum = Expr.ZERO;
      for (int j = 0; j <= i; j++) {
        sum = sum.plus(Expr.random(first + j).times(sd[i] * factor[i][j]));
      }
      values.add(sum.plus(mean[i]));
    }
    return values;
  }

  private double[][] factor(String key, double[][] correlation) {
    for (int i = 0; i < correlation.length; i++) {
      if (!(Math.abs(correlation[i][i] - 1) <= ROUNDING)) {
        throw keys.fault(key, "must have 1 on its diagonal, and row " + (i + 1) + " does not");
      }
      for (int j = 0; j < i; j++) {
        String pair = names.get(j) + " and " + names.get(i);
        if (!(Math.abs(correlation[i][j]) <= 1 + ROUNDING)) {
          throw keys.fault(
              key,
              "gives "
                  + pair
                  + " the correlation "
                  + Text.number(correlation[i][j])
                  + ", which is not in [-1, 1]");
        }
        if (!(Math.abs(correlation[i][j] - correlation[j][i]) <= ROUNDING)) {
          throw keys.fault(key, "must be symmetric, and has two values for " + pair);
        }
      }
    }
    return Cholesky.factor(correlation)
        .orElseThrow(
            () ->
                keys.fault(
                    key, "is not positive semi-definite: no variables are correlated like that"));
  }

  /** One correlation stands for that of every pair. */
  private double[][] matrix(String key) {
    int size = names.size();
    double[][] matrix = new double[size][size];
    if (key.equals("correlation") && !keys.isList(key)) {
      double correlation = expressions.number(keys, key);
      for (int i = 0; i < size; i++) {
        Arrays.fill(matrix[i], correlation);
        matrix[i][i] = 1;
      }
      return matrix;
    }
    List<List<String>> rows = keys.rows(key);
    if (rows.size() != size || rows.stream().anyMatch(row -> row.size() != size)) {
      throw keys.fault(key, "must be a list of " + size + " rows of " + size + " numbers");
    }
    Arrays.setAll(matrix, i -> expressions.numbers(keys, key, rows.get(i)));
    return matrix;
  }

  /** One number stands for that of every variable. */
  private double[] each(String key, double fallback) {
    double[] values = new double[names.size()];
    if (!keys.isList(key)) {
      Arrays.fill(values, keys.has(key) ? expressions.number(keys, key) : fallback);
      return values;
    }
    double[] given = expressions.numbers(keys, key);
    if (given.length != values.length) {
      throw keys.fault(key, "must be one number, or a list of " + values.length);
    }
    return given;
  }
}
