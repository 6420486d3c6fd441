package org.pointlaw.internal.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a sensitivity is of: a variable, a field, correlated variables or an ensemble.
 *
 * @param variables the numbers of the independent variables behind it
 */
public record RandomInput(String name, List<Integer> variables) {
  /** In the order of the keys of {@code [random]}, and then any ensemble. */
  public static List<RandomInput> of(List<RandomVariable> all, List<String> keys) {
    Map<String, List<Integer>> byName = new LinkedHashMap<>();
    keys.forEach(key -> byName.put(plain(key), new ArrayList<>()));
    for (int i = 0; i < all.size(); i++) {
      String name =
          all.get(i).distribution().members() > 0 ? "initial.ensemble" : plain(all.get(i).name());
      byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(i);
    }
    return byName.entrySet().stream()
        .map(input -> new RandomInput(input.getKey(), List.copyOf(input.getValue())))
        .toList();
  }

  /** The key {@code g(x)} and its variable {@code g[1]} are both g; {@code (a, b)[1]} is "a, b". */
  private static String plain(String name) {
    return name.replaceAll("\\s|\\[[0-9]+]$", "")
        .replaceAll("^\\(|\\(.*|\\)$", "")
        .replace(",", ", ");
  }
}
