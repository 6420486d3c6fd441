package org.pointlaw.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.pointlaw.internal.Exact;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.expression.Functions;
import org.pointlaw.internal.method.GasRiemann.Gas;

/** Problems whose laws are known, each with the options under which it is solved. */
final class KnownLaws {
  /** The first component at the last time, given a probability. Its law is that of the solution. */
  record Known(String name, Toml problem, DoubleBinaryOperator solution, List<String> options) {
    Known(
        String name,
        Toml problem,
        double threshold,
        DoubleBinaryOperator solution,
        String... options) {
      this(
          name,
          problem.raw("output.thresholds", "[" + threshold + "]").raw("output.levels", "101"),
          solution,
          List.of(options));
    }
  }

  private static final String SAMPLED = "--method monte-carlo --samples 1024";
  private static final String STENCIL = SAMPLED + " --scheme central-upwind";

  private KnownLaws() {}

  static List<Known> all() {
    return Stream.of(transport(), severalVariables(), fluxes(), systems())
        .flatMap(List::stream)
        .toList();
  }

  private static Toml cells(Toml problem) {
    return problem.raw("domain.cells", "64");
  }

  private static double normal(double p) {
    return Functions.normalQuantile(p);
  }

  private static double wave(double x) {
    return 2 + Math.sin(Math.PI * x);
  }

  private static List<Known> transport() {
    Toml moving = cells(Toml.velocity("1").periodic());
    return List.of(
        new Known(
            "wave",
            moving.initial("(1 + w^2)*(2 + sin(pi*x))"),
            3,
            (x, p) -> (1 + p * p) * wave(x - 0.25),
            "",
            "--method cdf",
            "--method pdf",
            "--method quantile --samples 1024",
            SAMPLED,
            SAMPLED + " --sampler random",
            STENCIL,
            SAMPLED + " --scheme upwind",
            SAMPLED + " --scheme weno5"),
        new Known(
            "pulse",
            moving.initial("if(abs(x) < 0.4, 1 + w, 0)"),
            1.5,
            (x, p) -> Math.abs(x - 0.25) < 0.4 ? 1 + p : 0,
            "",
            "--method cdf",
            STENCIL),
        new Known(
            "random speed",
            cells(Toml.velocity("0.5 + w").periodic()).initial("2 + sin(pi*x)"),
            2.5,
            (x, p) -> wave(x - (0.5 + p) / 4),
            "",
            "--method characteristics",
            SAMPLED,
            STENCIL),
        new Known(
            "random decay",
            moving.source("-4*w*u").initial("2 + sin(pi*x)"),
            1.5,
            (x, p) -> Math.exp(-p) * wave(x - 0.25),
            "",
            SAMPLED,
            STENCIL),
        new Known(
            "logistic",
            moving.source("4*u*(1 - u)").initial("w*(2 + sin(pi*x))/4"),
            0.5,
            (x, p) -> 1 / (1 + (4 / (p * wave(x - 0.25)) - 1) / Math.E),
            "",
            STENCIL));
  }

  /** A product of lognormal variables is lognormal. */
  private static List<Known> severalVariables() {
    List<Known> all = new ArrayList<>();
    for (int count : new int[] {2, 3, 8}) {
      Toml problem = Toml.velocity("1").periodic().without("random.w").raw("domain.cells", "16");
      StringJoiner sum = new StringJoiner(" + ", "(2 + sin(pi*x))*exp(", ")");
      for (int i = 0; i < count; i++) {
        problem = problem.random("z" + i, "normal(0, 0.1)");
        sum.add("z" + i);
      }
      all.add(
          new Known(
              count + " factors",
              problem.initial(sum.toString()),
              3.5,
              (x, p) -> wave(x - 0.25) * Math.exp(0.1 * Math.sqrt(count) * normal(p)),
              "",
              SAMPLED));
    }
    return all;
  }

  private static List<Known> fluxes() {
    Toml burgers = cells(Toml.flux("u^2/2")).times("0.5");
    return List.of(
        new Known(
            "shock",
            burgers.initial("if(x < 0, 1 + w, 0)"),
            0.5,
            (x, p) -> x < (1 + p) / 4 ? 1 + p : 0,
            "--samples 1024",
            "--samples 1024 --sampler random",
            "--method quantile --samples 1024",
            "--method characteristics",
            STENCIL,
            SAMPLED + " --scheme upwind"),
        new Known(
            "fan",
            burgers.initial("if(x < 0, -w, 1)"),
            -0.5,
            (x, p) -> Exact.clamp(2 * x, -p, 1),
            "",
            "--method cdf",
            SAMPLED,
            STENCIL),
        new Known(
            "steepening",
            burgers.periodic().initial("w*sin(pi*x)/2"),
            0.2,
            (x, p) -> Exact.root(u -> u - p * Math.sin(Math.PI * (x - u / 2)) / 2, -1, 1),
            "",
            "--method cdf",
            "--method pdf",
            STENCIL),
        new Known(
            "queue",
            cells(Toml.flux("u*(1 - u)")).times("1").initial("if(x < 0, 0.2 + 0.3*w, 1)"),
            0.9,
            (x, p) -> x < -0.2 - 0.3 * p ? 0.2 + 0.3 * p : 1,
            "--samples 1024",
            STENCIL));
  }

  private static List<Known> systems() {
    Toml water = Flows.water(-10, 10, 64, 1).random("w", "uniform(1, 2)");
    Toml sound =
        Flows.line(-1, 1, 32, 0.2)
            .periodic()
            .random("w", "uniform(0, 1)")
            .raw("equation.components", "['p', 'v']")
            .raw("equation.matrix", "[[0, 4], [1, 0]]")
            .text("initial.p", "w*(2 + sin(pi*x))")
            .text("initial.v", "0");
    Toml gas =
        Flows.gas(Flows.line(-1, 1, 64, 0.3), "if(x < 0, 1, 0.125)", "0", "if(x < 0, w, 0.1)")
            .random("w", "uniform(0.8, 1.2)");
    return List.of(
        new Known(
            "sound",
            sound,
            1,
            (x, p) -> p * (wave(x - 0.4) + wave(x + 0.4)) / 2,
            "",
            SAMPLED,
            STENCIL),
        new Known(
            "Stoker",
            water.text("initial.h", "if(x < 0, w, 0.3)"),
            0.6,
            (x, p) -> Flows.stoker(1 + p, 0.3, x),
            ""),
        new Known(
            "Ritter",
            water.text("initial.h", "if(x < 0, w, 0)"),
            0.1,
            (x, p) -> Flows.ritter(1 + p, x),
            ""),
        new Known(
            "Sod",
            gas,
            0.3,
            (x, p) ->
                new GasRiemann(new Gas(1, 0, 0.8 + 0.4 * p), new Gas(0.125, 0, 0.1))
                    .at(x / 0.3)
                    .rho(),
            ""));
  }
}
