package org.pointlaw.internal.run;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What has worked on a run, which may be several machines. Each is named once. */
final class Hardware {
  private static final List<String> ATTRIBUTES = List.of("backend", "hardware", "backend_fallback");
  private static final String SEPARATOR = " + ";

  private final Map<String, Set<String>> seen = new LinkedHashMap<>();

  void add(Backends.Choice choice) {
    add("backend", choice.backend().name());
    add("hardware", choice.backend().description());
    add("backend_fallback", choice.fallbackReason());
  }

  /** Adds what {@link #attributes} gave elsewhere. */
  void add(Map<String, String> attributes) {
    for (String name : ATTRIBUTES) {
      for (String text : attributes.getOrDefault(name, "").split(" \\+ ", -1)) {
        add(name, text);
      }
    }
  }

  private void add(String name, String text) {
    if (!text.isEmpty()) {
      seen.putIfAbsent(name, new LinkedHashSet<>());
      seen.get(name).add(text);
    }
  }

  void clear() {
    seen.clear();
  }

  Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Map.Entry<String, Set<String>> entry : seen.entrySet()) {
      attributes.put(entry.getKey(), String.join(SEPARATOR, entry.getValue()));
    }
    return attributes;
  }
}
