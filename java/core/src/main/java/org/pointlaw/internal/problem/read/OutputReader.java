package org.pointlaw.internal.problem.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Spelling;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Observable;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Output;

/** Reads {@code [output]} and {@code [units]}. */
record OutputReader(
    Section output, Section units, ExpressionReader expressions, List<String> components) {
  private static final int MAX_LIST = 1000;
  private static final long DEFAULT_LEVELS = 201;
  private static final double[] DEFAULT_QUANTILES = {0.05, 0.25, 0.5, 0.75, 0.95};

  private static final int MOST_FIELDS = 64;
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,63}");

  /** With these, an observable's variables would take the names of others in the result file. */
  private static final Pattern RESERVED =
      Pattern.compile("law|cdf|ensemble|mean|covariance|joint_pdf|time|x|t|point(s|_?[0-9]*)");

  /** Refuses names that would give two variables of a result file one name. */
  static void requireDistinct(Section section, String key, List<String> names) {
    Set<String> prefixes = new HashSet<>();
    for (String name : names) {
      if (RESERVED.matcher(name).matches() || !prefixes.add(name)) {
        throw section.fault(key, "the name '" + name + "' is already taken");
      }
    }
    for (String first : names) {
      for (String second : names) {
        if (!first.equals(second) && !prefixes.add(first + "_" + second)) {
          throw section.fault(
              key,
              "'%s_%s' would name two things in the result file; rename one of them"
                  .formatted(first, second));
        }
      }
    }
  }

  Output read(Options options, Domain grid) {
    double[] times = options.get(Option.TIMES);
    if (times == null) {
      throw output.missing("times");
    }
    double[] quantiles = output.has("quantiles") ? list("quantiles") : DEFAULT_QUANTILES.clone();
    if (!Arrays.stream(quantiles).allMatch(p -> p > 0 && p < 1)) {
      throw output.fault("quantiles", "must lie strictly between 0 and 1");
    }
    List<Observable> observables = observables();
    List<String> names = observables.stream().map(Observable::name).toList();
    List<Integer> reported = reported(names.size());
    return new Output(
        times,
        observables,
        reported,
        ranges(names),
        options.get(Option.LEVELS, DEFAULT_LEVELS).intValue(),
        quantiles,
        output.has("thresholds") ? list("thresholds") : new double[0],
        UnitsReader.read(units, names),
        new JointReader(output, expressions, names, reported, components.size()).read(grid));
  }

  private List<Observable> observables() {
    List<Observable> all = new ArrayList<>();
    components.forEach(name -> all.add(new Observable(name, Expr.unknown(all.size()))));
    if (output.has("fields") && !output.isTable("fields")) {
      throw output.fault(
          "fields", "must be a table, such as { q = \"2*%s\" }".formatted(components.get(0)));
    }
    Section fields = output.section("fields");
    if (fields.keys().size() > MOST_FIELDS) {
      throw output.fault("fields", "has more than the limit of " + MOST_FIELDS + " fields");
    }
    for (String name : fields.keys()) {
      if (!NAME.matcher(name).matches()) {
        throw fields.fault(name, "a name is a letter and up to 63 letters, digits or underscores");
      }
      all.add(
          new Observable(
              name,
              expressions.expression(
                  fields, name, Kind.UNKNOWN, Kind.SPACE, Kind.TIME, Kind.RANDOM)));
    }
    requireDistinct(output, "fields", all.stream().map(Observable::name).toList());
    return all;
  }

  private List<Integer> reported(int observables) {
    List<String> wanted =
        output.has("components")
            ? output.texts("components").stream().map(String::strip).toList()
            : components;
    for (String name : wanted) {
      if (!components.contains(name)) {
        throw output.fault(
            "components",
            "'%s' is not one of %s%s"
                .formatted(name, String.join(", ", components), Spelling.hint(name, components)));
      }
    }
    List<Integer> reported =
        IntStream.range(0, observables)
            .filter(k -> k >= components.size() || wanted.contains(components.get(k)))
            .boxed()
            .toList();
    if (reported.isEmpty()) {
      throw output.fault(
          "components", "is empty, and there are no fields, so nothing is left to report");
    }
    return reported;
  }

  /** One range for every component, or a table of them by the name of a component or field. */
  private Map<String, Interval> ranges(List<String> names) {
    Map<String, Interval> ranges = new HashMap<>();
    if (output.isTable("range")) {
      Section table = output.section("range").allowing(names);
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
