package org.pointlaw.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.ExpressionException;
import org.pointlaw.internal.expression.Scope;
import org.pointlaw.internal.expression.Spelling;

/** What {@code --set} puts in place of constants and random variables. Immutable. */
public final class Assignments {
  /** Stands between assignments in the option's text. No expression holds it. */
  public static final String SEPARATOR = ";";

  static final Assignments NONE = new Assignments(new TreeMap<>());

  /** Sorted, so that the order in which they were given makes no other run. */
  private final SortedMap<String, String> values;

  /** A file's {@code [define]} and {@code [random]}. */
  record Tables(Section define, Section random) {}

  private Assignments(SortedMap<String, String> values) {
    this.values = values;
  }

  /** Reads a text such as {@code k=2; w=normal(0, 1)}. */
  static Assignments parse(String text) {
    SortedMap<String, String> values = new TreeMap<>();
    for (String item : text.split(SEPARATOR, -1)) {
      String[] sides = item.replaceAll("\\s+", " ").split("=", 2);
      if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
        throw new InvalidInputException("must be NAME=VALUE, not '" + item.strip() + "'");
      }
      if (sides[1].matches("[^(,]*+, ?\\w+ ?=.*")) {
        throw new InvalidInputException("give the option once for each name in '" + item + "'");
      }
      String name = sides[0].strip();
      if (values.put(name, sides[1].strip().replaceFirst("^\"(.+)\"$", "$1")) != null) {
        throw new InvalidInputException(name + " is set twice");
      }
    }
    return new Assignments(values);
  }

  /** These, and the defaults for all other names. */
  Assignments over(Assignments defaults) {
    SortedMap<String, String> merged = new TreeMap<>(defaults.values);
    merged.putAll(values);
    return new Assignments(merged);
  }

  /** The tables with these values. A random variable that is set to a number becomes a constant. */
  Tables applyTo(Tables file) {
    Section define = file.define;
    Section random = file.random;
    for (Map.Entry<String, String> entry : values.entrySet()) {
      String name = entry.getKey();
      String value = entry.getValue();
      String origin = "--set " + name;
      if (!isPlain(name) || !(define.has(name) || random.has(name))) {
        throw new InvalidInputException(origin + ": " + whyNot(name, file));
      }
      if (define.has(name) && ExpressionReader.isDistribution(value, new Scope())) {
        throw new InvalidInputException(
            "%s: %s is a constant; to give it a law, move it to [random]".formatted(origin, name));
      }
      if (define.has(name)) {
        define = define.with(name, value, origin);
      } else if (isNumber(value, origin)) {
        define = define.with(name, value, origin);
        random = random.without(name);
      } else {
        random = random.with(name, value, origin);
      }
    }
    return new Tables(define, random);
  }

  private static boolean isPlain(String key) {
    return !key.contains("(") && !key.contains(",");
  }

  private static boolean isNumber(String value, String origin) {
    double number;
    try {
      number = new Scope().parse(value).value();
    } catch (ExpressionException notANumber) {
      return false;
    }
    if (!Double.isFinite(number)) {
      throw new InvalidInputException(origin + ": must be finite, not " + Text.number(number));
    }
    return true;
  }

  private static String whyNot(String name, Tables file) {
    List<String> keys = new ArrayList<>(file.define.keys());
    keys.addAll(file.random.keys());
    for (String key : keys) {
      if (!isPlain(key) && (key.equals(name) || namesIn(key).contains(name))) {
        return "functions, tables, fields and correlated variables can't be set; name a constant in [define], use it in \"%s\", and set that"
            .formatted(key);
      }
    }
    keys.removeIf(key -> !isPlain(key));
    boolean isOption = Option.ALL.stream().anyMatch(option -> option.name().equals(name));
    return "the problem has no such constant in [define] or variable in [random]"
        + (isOption ? "; did you mean the option --" + name + "?" : Spelling.hint(name, keys));
  }

  private static List<String> namesIn(String key) {
    return List.of(key.replaceAll("\\(.*|\\s", "").split(",", -1));
  }

  /** As the option takes them; empty if there are none. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(SEPARATOR + " ");
    for (Map.Entry<String, String> entry : values.entrySet()) {
      text.add(entry.getKey() + "=" + entry.getValue());
    }
    return text.toString();
  }
}
