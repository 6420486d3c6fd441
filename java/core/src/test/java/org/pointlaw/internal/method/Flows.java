package org.pointlaw.internal.method;

import static org.pointlaw.internal.method.Systems.at;
import static org.pointlaw.internal.method.Systems.gap;
import static org.pointlaw.internal.method.Systems.means;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;

/** Small conservation laws for tests, and measures of their results at the last output time. */
final class Flows {
  static final double G = 9.81;

  private Flows() {}

  /** A problem without an equation, in which nothing is random. */
  static Toml line(double from, double to, int cells, double time) {
    return Toml.empty()
        .raw("domain.x", "[" + from + ", " + to + "]")
        .raw("domain.cells", "" + cells)
        .raw("output.levels", "5")
        .times("" + time);
  }

  /** Water at rest, whose depth is still to be given. */
  static Toml water(double from, double to, int cells, double time) {
    return line(from, to, cells, time).text("equation.model", "shallow-water").initial("0");
  }

  static Toml gas(Toml line, String rho, String u, String p) {
    return line.text("equation.model", "euler")
        .text("initial.rho", rho)
        .initial(u)
        .text("initial.p", p);
  }

  static Toml walled(Toml problem) {
    return problem.text("domain.boundary", "wall");
  }

  static Run solve(Toml problem) {
    return Run.of(problem, "");
  }

  /** The mean over x of a component's absolute error. */
  static double error(Run run, int component, DoubleUnaryOperator exact) {
    return gap(means(run, component), at(run, exact));
  }

  /** The order at which an error falls from so many cells to twice as many. */
  static double order(int cells, IntToDoubleFunction error) {
    return Math.log(error.applyAsDouble(cells) / error.applyAsDouble(2 * cells)) / Math.log(2);
  }

  static double integral(Run run, double[] values) {
    return Arrays.stream(values).sum() * (run.x()[1] - run.x()[0]);
  }

  static double least(Run run, int component) {
    return Arrays.stream(means(run, component)).min().orElseThrow();
  }

  /** Where a function that changes sign once between two places does so. */
  static double zero(DoubleUnaryOperator function, double from, double to) {
    boolean rises = function.applyAsDouble(to) > 0;
    double near = from;
    double far = to;
    for (int n = 0; n < 60; n++) {
      double middle = (near + far) / 2;
      if ((function.applyAsDouble(middle) > 0) == rises) {
        far = middle;
      } else {
        near = middle;
      }
    }
    return far;
  }

  /** Stoker's depth at x / t, when a dam between two still depths has gone. */
  static double stoker(double behind, double ahead, double ray) {
    double c = Math.sqrt(G * behind);
    DoubleUnaryOperator afterFan = h -> 2 * (c - Math.sqrt(G * h));
    DoubleUnaryOperator afterBore = h -> (h - ahead) * Math.sqrt(G / 2 * (1 / h + 1 / ahead));
    double middle =
        zero(h -> afterBore.applyAsDouble(h) - afterFan.applyAsDouble(h), ahead, behind);
    double bore = middle * afterFan.applyAsDouble(middle) / (middle - ahead);
    return ray > bore ? ahead : Math.max(middle, ritter(behind, ray));
  }

  /** Ritter's depth at x / t, when the ground ahead is dry. */
  static double ritter(double behind, double ray) {
    double c = Math.max(0, (2 * Math.sqrt(G * behind) - ray) / 3);
    return Math.min(behind, c * c / G);
  }
}
