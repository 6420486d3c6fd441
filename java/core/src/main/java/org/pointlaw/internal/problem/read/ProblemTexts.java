package org.pointlaw.internal.problem.read;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Compares problem files by what they say, not by their comments and layout. */
public final class ProblemTexts {
  /** Labels, and what options can override, which is compared as options. */
  private static final Set<String> IGNORED =
      Set.of("title", "units", "solver", "domain.cells", "output.levels", "output.times");

  private ProblemTexts() {}

  /** The first key that the two texts do not give the same value, if any. */
  public static Optional<String> firstDifference(String text, String other) {
    if (text.equals(other)) {
      return Optional.empty();
    }
    Map<String, String> values = flatten(text);
    Map<String, String> others = flatten(other);
    Set<String> keys = new LinkedHashSet<>(values.keySet());
    keys.addAll(others.keySet());
    return keys.stream()
        .filter(key -> !values.containsKey(key) || !values.get(key).equals(others.get(key)))
        .findFirst();
  }

  private static Map<String, String> flatten(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    TomlTable root = Toml.parse(text);
    addAll("", root, values);
    if (root.get("random") instanceof TomlTable random) {
      // A variable's place decides which coordinate of a sample it gets.
      values.put("the order of [random]", String.join("\n", random.keySet()));
    }
    return values;
  }

  private static void addAll(String prefix, TomlTable table, Map<String, String> values) {
    for (Map.Entry<String, Object> entry : table.entrySet()) {
      String key = prefix + entry.getKey();
      if (IGNORED.contains(key)) {
        continue;
      }
      if (entry.getValue() instanceof TomlTable inner) {
        addAll(key + ".", inner, values);
      } else {
        values.put(key, show(entry.getValue()));
      }
    }
  }

  private static String show(Object value) {
    if (value instanceof TomlArray array) {
      List<Object> items = array.toList();
      return items.stream().map(ProblemTexts::show).collect(Collectors.joining("\n", "[", "]"));
    }
    return value instanceof TomlTable table ? table.toJson() : value.toString();
  }
}
