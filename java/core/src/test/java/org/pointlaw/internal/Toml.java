package org.pointlaw.internal;

import java.util.LinkedHashMap;
import java.util.Map;

/** The text of a problem file, built up from a small default. Immutable. */
public final class Toml {
  private final Map<String, String> entries;

  private Toml(Map<String, String> entries) {
    this.entries = entries;
  }

  public static Toml empty() {
    return new Toml(Map.of());
  }

  public static Toml flux(String flux) {
    return base().text("equation.flux", flux);
  }

  public static Toml velocity(String velocity) {
    return base().text("equation.velocity", velocity);
  }

  private static Toml base() {
    return new Toml(Map.of())
        .raw("domain.x", "[-1, 1]")
        .raw("domain.cells", "40")
        .text("random.w", "uniform(0, 1)")
        .raw("output.times", "[0.25]")
        .raw("output.levels", "41");
  }

  public Toml initial(String sample) {
    return text("initial.u", sample);
  }

  public Toml periodic() {
    return text("domain.boundary", "periodic");
  }

  public Toml source(String source) {
    return text("equation.source", source);
  }

  public Toml random(String name, String law) {
    return text("random." + name, law);
  }

  public Toml times(String times) {
    return raw("output.times", "[" + times + "]");
  }

  public Toml range(double low, double high) {
    return raw("output.range", "[" + low + ", " + high + "]");
  }

  public Toml text(String key, String text) {
    return raw(key, "\"" + text + "\"");
  }

  public Toml raw(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(entries);
    more.put(key, value);
    return new Toml(more);
  }

  public Toml without(String key) {
    Map<String, String> fewer = new LinkedHashMap<>(entries);
    fewer.remove(key);
    return new Toml(fewer);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    entries.forEach((key, value) -> text.append(key).append(" = ").append(value).append('\n'));
    return text.toString();
  }
}
