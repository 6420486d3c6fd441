package org.pointlaw;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.support.io.Decimals;
import org.tomlj.Toml;

/** Java values as a problem file or the command line would give them. */
final class TomlText {
  private static final int MAX_DEPTH = 8;

  private TomlText() {}

  static String key(String name) {
    return name.matches("[\\w-]+") ? name : quote(name);
  }

  static String entry(Object key, Object value) {
    return entry(key, value, 0);
  }

  /** The value of an option, with a separator between a list's items or a map's {@code a=b}. */
  static String option(Object value, String separator) {
    Collection<?> items =
        value instanceof Map<?, ?> map
            ? map.entrySet().stream().map(item -> item.getKey() + "=" + item.getValue()).toList()
            : items(value);
    return items == null
        ? String.valueOf(value)
        : items.stream().map(String::valueOf).collect(joining(separator));
  }

  private static String entry(Object key, Object value, int depth) {
    return key(key.toString()) + " = " + value(value, depth);
  }

  private static String value(Object value, int depth) {
    if (depth > MAX_DEPTH) {
      throw new InvalidInputException("a value is nested more than " + MAX_DEPTH + " deep");
    }
    Collection<?> items = items(value);
    if (items != null) {
      return items.stream().map(item -> value(item, depth + 1)).collect(joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> table) {
      return table.entrySet().stream()
          .map(entry -> entry(entry.getKey(), entry.getValue(), depth + 1))
          .collect(joining(", ", "{ ", " }"));
    }
    if (value instanceof Double || value instanceof Float) {
      return real(((Number) value).doubleValue());
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value.toString();
    }
    if (value instanceof CharSequence || value instanceof Path) {
      return quote(value.toString());
    }
    throw new InvalidInputException("a problem can't hold a " + value.getClass().getTypeName());
  }

  private static @Nullable Collection<?> items(Object value) {
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof Object[] objects) {
      return List.of(objects);
    }
    return value instanceof Collection<?> items ? items : null;
  }

  /** The reader refuses what is not finite, and names its key. */
  private static String real(double value) {
    if (Double.isFinite(value)) {
      return Decimals.exact(value);
    }
    return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  }

  private static String quote(String text) {
    // TOML has no escape for an apostrophe, though the library writes one.
    return '"' + Toml.tomlEscape(text).toString().replace("\\'", "'") + '"';
  }
}
