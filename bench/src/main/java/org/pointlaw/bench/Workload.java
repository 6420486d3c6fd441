package org.pointlaw.bench;

import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.read.ProblemReader;

/** Random waves on a periodic domain, under one of several equations, for 800 steps. */
final class Workload {
  static final int CELLS = 400;
  static final int STEPS = 800;

  private Workload() {}

  static Problem waves(String equation, String solver) {
    String text =
        """
        %s
        domain = {x = [0, 4], cells = %d, boundary = "periodic"}
        random = {height = "uniform(0.1, 0.3)", phase = "uniform(0, 2*pi)"}
        initial.u = "0.5 + height*sin(pi*x/2 + phase)"
        output = {times = [1], levels = 256}
        solver = {dt = %s, threads = 1, %s}
        """
            .formatted(coefficient(equation), CELLS, 1.0 / STEPS, solver);
    return ProblemReader.parse("workload", text, Options.NONE);
  }

  private static String coefficient(String equation) {
    return switch (equation) {
      case "burgers" -> "equation.flux = 'u^2/2'";
      case "traffic" -> "equation.flux = '(1 + height)*u*(1 - u)'";
      case "buckley-leverett" -> "equation.flux = 'u^2/(u^2 + (1 - u)^2/2)'";
      case "manning" -> "equation.flux = 'u^(5/3)'";
      case "transport" -> "equation.velocity = 'cos(pi*x/2)'";
      case "source" -> "equation = {flux = 'u^2/2', source = '(0.5 - u)/4'}";
      default -> throw new IllegalArgumentException("no such equation: " + equation);
    };
  }
}
