package org.pointlaw.internal.cli;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.pointlaw.internal.support.io.Decimals;

/** Builds a JSON object, keeping the order of its members. */
final class Json {
  private final StringJoiner members = new StringJoiner(", ", "{", "}");

  /** Adds a number, or null for NaN and the infinities, which JSON lacks. */
  Json number(String name, double value) {
    return member(name, numeral(value));
  }

  Json numbers(String name, double[] values) {
    return member(
        name, Arrays.stream(values).mapToObj(Json::numeral).collect(joining(", ", "[", "]")));
  }

  /** Adds a member that is true. */
  Json flag(String name) {
    return member(name, "true");
  }

  Json text(String name, String value) {
    return member(name, quote(value));
  }

  Json texts(String name, List<String> values) {
    return member(name, values.stream().map(Json::quote).collect(joining(", ", "[", "]")));
  }

  Json object(String name, Json value) {
    return member(name, value.toString());
  }

  Json objects(String name, List<Json> values) {
    return member(name, values.stream().map(Json::toString).collect(joining(", ", "[", "]")));
  }

  @Override
  public String toString() {
    return members.toString();
  }

  private Json member(String name, String value) {
    members.add(quote(name) + ": " + value);
    return this;
  }

  private static String numeral(double value) {
    return Double.isFinite(value) ? Decimals.exact(value) : "null";
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ') {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
