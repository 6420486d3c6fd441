package org.pointlaw.internal.problem;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.pointlaw.InvalidInputException;

/** What {@code --set} puts in place of constants and random variables. Immutable. */
public final class Assignments {
  /** Stands between assignments in the option's text. No expression holds it. */
  public static final String SEPARATOR = ";";

  static final Assignments NONE = new Assignments(new TreeMap<>());

  /** Sorted, so that the order in which they were given makes no other run. */
  private final SortedMap<String, String> values;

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

  public Map<String, String> values() {
    return Collections.unmodifiableMap(values);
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
