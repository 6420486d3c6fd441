package org.pointlaw.internal.problem.read;

import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Spelling;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.support.io.Text;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A table of a TOML file, which can say in which file and line a fault lies. */
final class Section {
  static final String BACKSLASH_ADVICE =
      "; in double quotes \\ starts an escape, so write a path with /, or in single quotes as 'C:\\data\\u.csv'";

  private final String file;
  private final String name;
  private final Map<String, Entry> entries;

  /** A value, and where it was given. */
  private record Entry(Object value, String origin) {}

  private Section(String file, String name, Map<String, Entry> entries) {
    this.file = file;
    this.name = name;
    this.entries = entries;
  }

  private Section(String file, String name, TomlTable table) {
    this(file, name, new LinkedHashMap<>());
    for (String key : table.keySet()) {
      TomlPosition position = table.inputPositionOf(List.of(key));
      String place = position == null ? file : file + ":" + position.line();
      Object value = Objects.requireNonNull(table.get(List.of(key)));
      entries.put(key, new Entry(value, place + ": " + path(key)));
    }
  }

  /** The top level of a file. */
  static Section parse(String file, String text) {
    TomlParseResult parsed = Toml.parse(text);
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      int line = error.position().line();
      String source = text.lines().skip(line - 1L).findFirst().orElse("").strip();
      throw new InvalidInputException(
          file + ":" + line + ": not valid TOML: " + error.getMessage() + advice(source));
    }
    return new Section(file, "", parsed);
  }

  private static String advice(String line) {
    if (line.contains("“") || line.contains("”")) {
      return "; use straight quotes";
    }
    if (line.matches("[^#]*\"[^\"\\\\]*+\\\\[^\"].*")) {
      return BACKSLASH_ADVICE;
    }
    if (line.matches("[\\w.]++\\(.*")) {
      return "; a function's key needs quotes, as in \"g(x)\" = \"x^2\"";
    }
    return line.matches("[^\"'=]++=[^\"']*+") && line.matches("[^=]++=.*[a-zA-Z*/^].*")
        ? "; an expression needs quotes"
        : "";
  }

  /** A table inside this one; an empty one if it is missing. */
  Section section(String key) {
    Object value = has(key) ? value(key) : Toml.parse("");
    if (!(value instanceof TomlTable inner)) {
      throw fault(key, "must be a table, written [" + key + "]");
    }
    return new Section(file, path(key), inner);
  }

  /** This table with a text from elsewhere. A key that it has already keeps its place. */
  Section with(String key, String text, String origin) {
    Map<String, Entry> changed = new LinkedHashMap<>(entries);
    changed.put(key, new Entry(text, origin));
    return new Section(file, name, changed);
  }

  Section without(String key) {
    Map<String, Entry> fewer = new LinkedHashMap<>(entries);
    fewer.remove(key);
    return new Section(file, name, fewer);
  }

  /** The keys, in the file's order. */
  Set<String> keys() {
    return entries.keySet();
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  boolean isTable(String key) {
    return has(key) && value(key) instanceof TomlTable;
  }

  boolean isList(String key) {
    return has(key) && value(key) instanceof TomlArray;
  }

  Section allowing(Collection<String> known) {
    for (String key : keys()) {
      if (!known.contains(key)) {
        throw fault(key, "unknown key" + Spelling.hint(key, known));
      }
    }
    return this;
  }

  /** The one of these keys that is present. */
  String oneOf(String... keys) {
    List<String> present = List.of(keys).stream().filter(this::has).toList();
    if (present.isEmpty()) {
      throw missing(String.join(" or ", keys));
    }
    if (present.size() > 1) {
      throw fault(present.get(1), "give only one of " + String.join(", ", present));
    }
    return present.get(0);
  }

  /** A string, or a number as text. */
  String text(String key) {
    return scalar(key, value(key));
  }

  /** The same, or null if the key is missing. */
  @Nullable String optional(String key) {
    return has(key) ? text(key) : null;
  }

  String textOrTruth(String key) {
    return value(key) instanceof Boolean truth ? truth.toString() : text(key);
  }

  /** The same as {@link #text}, or a date as ISO 8601 writes it. */
  String textOrDate(String key) {
    return value(key) instanceof Temporal date ? date.toString() : text(key);
  }

  /** True or false, or null if the key is missing. */
  @Nullable Boolean flag(String key) {
    if (has(key) && !(value(key) instanceof Boolean)) {
      throw fault(key, "must be true or false");
    }
    return has(key) ? (Boolean) value(key) : null;
  }

  /** The constant that a key's word names. */
  <E extends Enum<E>> E keyword(String key, Class<E> type) {
    try {
      return Option.keyword(key, type, "").parser().apply(text(key).strip());
    } catch (InvalidInputException e) {
      throw fault(key, String.valueOf(e.getMessage()));
    }
  }

  /** The items of a list as text. A single value is a list of one. */
  List<String> texts(String key) {
    return texts(key, value(key));
  }

  /** The items of a list of lists as text. A single value is a list of one, at either level. */
  List<List<String>> rows(String key) {
    if (!(value(key) instanceof TomlArray array)) {
      return List.of(texts(key));
    }
    return IntStream.range(0, array.size()).mapToObj(i -> texts(key, array.get(i))).toList();
  }

  private List<String> texts(String key, Object value) {
    if (!(value instanceof TomlArray array)) {
      return List.of(scalar(key, value));
    }
    List<String> items = new ArrayList<>();
    for (int i = 0; i < array.size(); i++) {
      items.add(scalar(key, array.get(i)));
    }
    return items;
  }

  /** File, line and key. */
  String origin(String key) {
    Entry entry = entries.get(key);
    return entry == null ? file + ": " + path(key) : entry.origin;
  }

  private String path(String key) {
    return name.isEmpty() ? key : name + "." + key;
  }

  InvalidInputException fault(String key, String message) {
    return new InvalidInputException(origin(key) + ": " + message);
  }

  InvalidInputException missing(String what) {
    return new InvalidInputException(file + ": [" + name + "] needs " + what);
  }

  private Object value(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      throw missing(key);
    }
    return entry.value;
  }

  private String scalar(String key, Object value) {
    if (value instanceof Double number && !Double.isFinite(number)) {
      throw fault(key, "must be finite, not " + Text.number(number));
    }
    if (value instanceof String || value instanceof Number) {
      return value.toString();
    }
    String found =
        value instanceof TomlArray ? "a list" : value instanceof TomlTable ? "a table" : "" + value;
    throw fault(key, "must be a number or text in quotes, not " + found);
  }
}
