package org.pointlaw.internal.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code [output]} and {@code [units]}. */
record OutputReader(
    Section output, Section units, ExpressionReader expressions, List<String> components) {
  private static final int MAX_LIST = 1000;
  private static final long DEFAULT_LEVELS = 201;
  private static final double[] DEFAULT_QUANTILES = {0.05, 0.25, 0.5, 0.75, 0.95};

  Output read(Options options, Domain grid) {
    double[] times = options.get(Option.TIMES);
    if (times == null) {
      throw output.missing("times");
    }
    double[] quantiles = output.has("quantiles") ? list("quantiles") : DEFAULT_QUANTILES.clone();
    if (!Arrays.stream(quantiles).allMatch(p -> p > 0 && p < 1)) {
      throw output.fault("quantiles", "must lie strictly between 0 and 1");
    }
    return new Output(
        times,
        ranges(),
        options.get(Option.LEVELS, DEFAULT_LEVELS).intValue(),
        quantiles,
        output.has("thresholds") ? list("thresholds") : new double[0],
        UnitsReader.read(units, components),
        new JointReader(output, expressions, components).read(grid));
  }

  /** One range for every unknown, or a table of them by name. */
  private Map<String, Interval> ranges() {
    Map<String, Interval> ranges = new HashMap<>();
    if (output.isTable("range")) {
      Section table = output.section("range").allowing(components);
      table.keys().forEach(name -> ranges.put(name, expressions.interval(table, name)));
    } else if (output.has("range")) {
      components.forEach(name -> ranges.put(name, expressions.interval(output, "range")));
    }
    return Map.copyOf(ranges);
  }

  private double[] list(String key) {
    double[] values = expressions.numbers(output, key);
    if (values.length > MAX_LIST) {
      throw output.fault(key, "has more than the limit of " + MAX_LIST + " values");
    }
    return values;
  }
}
