package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What the key {@code at} asks of one dimension or column: a number, a label or a date. */
record Choice(String name, String wanted) {
  /** Keeps the rows of a long table that have every value asked for. */
  static Block ofRows(Block all, Map<String, String> at) throws IOException {
    Block block = all;
    for (Map.Entry<String, String> entry : at.entrySet()) {
      Choice choice = new Choice(entry.getKey(), entry.getValue());
      Series series = block.find(choice.name);
      double[] keys = series.keys();
      Map<Long, Boolean> chosen = new HashMap<>();
      block =
          block.keeping(
              IntStream.range(0, keys.length)
                  .filter(
                      point ->
                          chosen.computeIfAbsent(
                              Double.doubleToRawLongBits(keys[point]),
                              unused -> choice.matches(series.show(keys[point])))));
      if (block.points() == 0) {
        throw choice.absentFrom(Arrays.stream(keys).mapToObj(series::show).distinct().toList());
      }
    }
    return block;
  }

  /** The place of the one entry of a dimension that is asked for, by its label or as "#3". */
  int entryAmong(List<String> labels, int length) throws IOException {
    if (wanted.matches("#[1-9][0-9]{0,8}") && Integer.parseInt(wanted.substring(1)) <= length) {
      return Integer.parseInt(wanted.substring(1)) - 1;
    }
    int[] found = IntStream.range(0, labels.size()).filter(i -> matches(labels.get(i))).toArray();
    if (found.length == 1) {
      return found[0];
    }
    String byPlace = "choose an entry by its place, from \"#1\" to \"#" + length + "\"";
    throw new IOException(
        labels.isEmpty()
            ? "the dimension %s has no coordinate; %s".formatted(Names.quoted(name), byPlace)
            : found.length == 0
                ? absentFrom(labels).getMessage() + ", or " + byPlace
                : "%s is %s more than once; %s".formatted(Names.quoted(name), wanted, byPlace));
  }

  /** A number that was stored as a float matches the decimal that it was rounded from. */
  private boolean matches(String label) {
    if (label.strip().equals(wanted.strip()) || Dates.areSame(label, wanted)) {
      return true;
    }
    double own = new Numerals('.').parse(label, 0, 0);
    double asked = new Numerals('.').parse(wanted, 0, 0);
    return own == (float) asked || Math.abs(own - asked) <= 1e-12 * Math.abs(asked);
  }

  private IOException absentFrom(List<String> labels) {
    return new IOException(
        "%s is never %s; give one of %s"
            .formatted(Names.quoted(name), Names.quoted(wanted), Names.listed(labels)));
  }

  /** One entry of the key, for a message. */
  static String example(String name, String label) {
    boolean isNumber = Double.isFinite(new Numerals('.').parse(label, 0, 0));
    return (name.matches("\\w++") ? name : Names.inToml(name))
        + " = "
        + (isNumber ? label : Names.inToml(label));
  }

  /** Advice for a table whose positions repeat, if a column tells the rows apart. */
  static String adviceFor(Series x, List<Series> others) {
    return others.stream()
        .filter(series -> !series.equals(x) && !series.name().isEmpty())
        .filter(series -> series.isText() || series.isWhole() || Names.isTime(series.name()))
        .filter(series -> new Groups(series).areRepeated())
        .findFirst()
        .map(
            series ->
                "; to keep only some rows, say at = { %s }"
                    .formatted(example(series.name(), series.show(series.cell(0)))))
        .orElse("");
  }
}
