package org.pointlaw.internal.method;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.Version;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.io.Decimals;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.result.Units;

/** A result's attributes: what was done and why, and enough to do it again. */
final class Provenance {
  private Provenance() {}

  static Map<String, String> of(
      Plan plan, Backends.Choice choice, Map<String, String> facts, List<String> warnings) {
    Problem problem = plan.problem();
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("title", problem.title());
    attributes.put("method", Text.keyword(plan.method()));
    attributes.put("validity", plan.reason());
    attributes.put("scheme", Text.keyword(plan.stepping().scheme()));
    attributes.put("precision", Text.keyword(plan.stepping().precision()));
    attributes.put("backend", choice.backend().name());
    attributes.put("hardware", choice.backend().description());
    attributes.put("backend_fallback", choice.fallbackReason());
    attributes.put("seed", Long.toString(problem.settings().seed()));
    facts.keySet().stream().sorted().forEach(name -> attributes.put(name, facts.get(name)));
    problem.output().units().forEach((name, unit) -> attributes.put(Units.attribute(name), unit));
    attributes.putAll(problem.inputs().attributes());
    attributes.put("warnings", String.join("\n", warnings));
    attributes.put("options", options(plan));
    attributes.put("version", Version.current());
    attributes.put("problem", problem.text());
    attributes.values().removeIf(String::isEmpty);
    return attributes;
  }

  /** The options of {@code run} that, with the problem's text, give this result again. */
  private static String options(Plan plan) {
    Problem problem = plan.problem();
    Settings settings = problem.settings();
    Stepping stepping = plan.stepping();
    StringJoiner line = new StringJoiner(" ");
    add(line, Option.METHOD, plan.method());
    add(line, Option.SCHEME, stepping.scheme());
    if (stepping.scheme() != Scheme.EXACT) {
      add(line, Option.THETA, stepping.theta());
      add(line, Option.DT, stepping.dt());
      add(line, Option.CFL, stepping.dt() == null ? stepping.cfl() : null);
      add(line, Option.PRECISION, stepping.precision());
    }
    add(line, Option.SAMPLES, settings.samples());
    if (plan.method().solvesSamples()) {
      add(line, Option.SAMPLER, settings.sampler());
      add(line, Option.SEED, settings.seed());
      add(line, Option.TOLERANCE, settings.tolerance());
      add(line, Option.BANDWIDTH, settings.bandwidth());
    }
    add(line, Option.ENSEMBLE, quoted(problem.inputs().ensembleOption()));
    add(line, Option.CELLS, problem.domain().cells());
    add(line, Option.LEVELS, problem.output().levels());
    add(
        line,
        Option.TIMES,
        Arrays.stream(problem.output().times())
            .mapToObj(Decimals::exact)
            .collect(Collectors.joining(",")));
    return line.toString();
  }

  /** As a POSIX shell needs it. */
  private static @Nullable String quoted(@Nullable String path) {
    return path == null || path.matches("[\\w/.:+-]*")
        ? path
        : "'" + path.replace("'", "'\\''") + "'";
  }

  private static void add(StringJoiner line, Option<?> option, @Nullable Object value) {
    if (value != null) {
      String text =
          value instanceof Enum<?> word
              ? Text.keyword(word)
              : value instanceof Double number ? Decimals.exact(number) : value.toString();
      line.add("--" + option.name() + " " + text);
    }
  }
}
