package org.pointlaw.internal.method;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.pointlaw.internal.Toml;

/**
 * A problem drawn from a small grammar, in physical units, whose law at the first output time
 * follows from one or two deterministic solves.
 *
 * <p>Either the variable w only raises the data, and then the solution for its 0.75 quantile is the
 * 0.75 quantile. Or it picks one of two equally likely values of anything at all, and the mean is
 * that of two solutions.
 */
final class DrawnProblem {
  private static final String[] MONOTONE_LAWS = {
    "uniform(0.5, 1.5)",
    "lognormal(mu = 0, sigma = 0.3)",
    "lognormal(mu = -1, sigma = 1.5)",
    "gamma(2, 0.4)",
    "beta(2, 3)"
  };

  private final SplittableRandom random;
  private final Path folder;
  private final double length;
  private final double duration;
  private final double height;
  private final boolean monotone;
  private Toml toml = Toml.empty();

  DrawnProblem(long seed, Path folder) {
    random = new SplittableRandom(seed);
    this.folder = folder;
    length = Double.parseDouble(oneOf("1", "1", "100", "30000", "0.01"));
    duration = Double.parseDouble(oneOf("1", "1", "3600", "86400", "0.001"));
    height = Double.parseDouble(oneOf("1", "1", "150", "0.002"));
    monotone = random.nextBoolean();
    boolean hasFlux = random.nextInt(3) > 0;
    String ends = oneOf("outflow", "periodic", "inflow", "inflow");
    double start = Double.parseDouble(oneOf("0", "0", "-1", "50")) * length;
    toml =
        toml.text("define.L", "" + length)
            .text("define.T", "" + duration)
            .text("define.H", "" + height)
            .text("define.y", "(x - " + start + ")/L")
            .text("define.s", "t/T")
            .text("define.\"bell(z)\"", "exp(-z^2)")
            .raw("domain.x", "[" + start + ", " + (start + length) + "]")
            .raw("domain.cells", oneOf("64", "100", "200"))
            .text("random.w", monotone ? oneOf(MONOTONE_LAWS) : "uniform(0, 1)")
            .raw("output.quantiles", "[0.75]")
            .raw("output.levels", "101");
    String coefficient =
        hasFlux ? "H*L/T*(" + flux().replace("v", "(u/H)") + ")" : "L/T*(" + velocity() + ")";
    toml = toml.text(hasFlux ? "equation.flux" : "equation.velocity", coefficient);
    String source = source();
    String initial = data("y");
    String inflow = data("s");
    toml = toml.source(source).initial("H*(" + initial + ")");
    toml =
        ends.equals("inflow")
            ? toml.text("domain.left", "H*(" + inflow + ")")
            : toml.text("domain.boundary", ends);
    double first = between(0.2, 0.9) * duration;
    toml = toml.times(random.nextInt(6) == 0 ? first + ", " + 8 * duration : "" + first);
  }

  Toml toml() {
    return toml;
  }

  boolean isMonotone() {
    return monotone;
  }

  /** The probabilities of w at which to solve. */
  double[] probabilities() {
    return monotone ? new double[] {0.75} : new double[] {0.25, 0.75};
  }

  private String flux() {
    String shape =
        oneOf(
            "v^2/2",
            "v*(1 - v)",
            "v^(5/3)",
            "min(v, 0.4*(1.6 - v))",
            "min(v, 0.3 + 0.2*v, 1.5 - v)",
            "v^2/(v^2 + 0.5*(1 - v)^2)/2",
            "min(v, max(1.5 - 4*v, 0.2*(1 - v)))",
            "v + 0.05*tanh((v - 0.4)/0.03)",
            "max(v - 0.3, 0)^1.5",
            "v/(0.5 + v)");
    return number(0.6, 1) + "*(" + shape + ")";
  }

  private String velocity() {
    return oneOf(
        number(0.4, 1.2),
        number(0.4, 1) + "*(1 + 0.5*sin(2*pi*y))",
        "if(y < " + number(0.3, 0.7) + ", 1, 0.5)",
        number(0.5, 1.5) + "*cos(" + number(3, 9) + "*s)",
        "0.3 + 5*" + pulse("s"),
        "0.3 + " + table("s"));
  }

  private String source() {
    String shape =
        oneOf(
            "0",
            "0",
            "0",
            "-" + number(0.3, 2) + "*v",
            "-" + number(0.3, 2) + "*v/(0.1 + v)",
            number(0.5, 2) + "*v*(1 - v)",
            "-" + number(0.1, 0.8) + "*(v > 0)",
            "8*" + pulse("s"),
            "5*" + pulse("y"),
            "20*" + pulse("y") + "*" + pulse("s"),
            table("s") + " - v/2");
    return shape.equals("0") ? shape : "H/T*(" + shape.replace("v", "(u/H)") + ")";
  }

  /** Never negative, and never falling as w rises. */
  private String data(String along) {
    String size = monotone ? "w" : number(0.3, 1);
    return oneOf(
        "0",
        size,
        "0.2 + " + size + "*" + pulse(along),
        size + "*" + pulse(along),
        "if(%s < %s, %s, 0.1)".formatted(along, number(0.2, 0.6), size),
        "if(%s < %s, 0.1, %s)".formatted(along, number(0.2, 0.6), size),
        "%s*(1 + sin(%s*pi*%s))/2".formatted(size, 2 * (1 + random.nextInt(3)), along),
        "%s/(1 + %s)*2*%s".formatted(size, monotone ? "w" : "1", table(along)));
  }

  private String pulse(String along) {
    String place = number(0.1, 0.6);
    double width = Math.exp(between(Math.log(0.008), Math.log(0.2)));
    return oneOf(
            "(%1$s < %2$s < %1$s + %3$s)",
            "bell((%2$s - %1$s)/%3$s*2)", "max(0, 1 - abs(%2$s - %1$s)/%3$s)")
        .formatted(place, along, width);
  }

  private String table(String along) {
    String name = "table" + random.nextInt(1_000_000);
    StringBuilder rows = new StringBuilder("at,height\n");
    int count = Integer.parseInt(oneOf("5", "12", "40"));
    for (int i = 0; i <= count; i++) {
      double value = random.nextInt(3) == 0 ? 0 : between(0, 1);
      rows.append((double) i / count).append(',').append(value).append('\n');
    }
    try {
      Path file = Files.writeString(folder.resolve(name + ".csv"), rows);
      toml =
          toml.raw(
              "define.\"" + name + "(z)\"",
              "{ file = '%s', interpolation = '%s', outside = 'hold' }"
                  .formatted(file, oneOf("linear", "previous", "pchip")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return name + "(" + along + ")";
  }

  /** A constant or, unless w must act monotonically, sometimes one of two. */
  private String number(double low, double high) {
    return !monotone && random.nextInt(3) == 0
        ? "if(w < 0.5, %s, %s)".formatted(between(low, high), between(low, high))
        : "" + between(low, high);
  }

  private double between(double low, double high) {
    return Math.rint(1e4 * random.nextDouble(low, high)) / 1e4;
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
