package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pointlaw.internal.problem.data.Request.Members;

/** Chooses which of a file's curves are members: first by their names, then by their values. */
final class Roster {
  /** An unperturbed run may well be the mean of the others. */
  private static final Pattern CONTROL =
      Pattern.compile("(?i)control|ctr?l|base|ref|nominal|central|default|det|unperturbed");

  /**
   * A curve that may be a member.
   *
   * @param name empty if it has none; it may be a number
   * @param number its place in the file, from 1
   * @param description where it is, for a message
   */
  record Entry(String name, int number, String description) {
    /** How {@code skip} can name it, and no other. */
    String key() {
      return Names.inToml(name.matches("[0-9]*+") ? "#" + number : name);
    }
  }

  private final Members target;
  private final List<String> warnings;
  private final List<Entry> entries;
  private final List<Entry> summaries = new ArrayList<>();
  private final BitSet suspects = new BitSet();
  private final int[] kept;

  /**
   * Chooses by name.
   *
   * @param skip those of the problem's names that can only be meant for these entries
   */
  Roster(List<Entry> entries, Members target, List<String> skip, List<String> warnings)
      throws IOException {
    this.entries = entries;
    this.target = target;
    this.warnings = warnings;
    BitSet leftOut = new BitSet();
    for (String name : skip) {
      IntStream.of(placesOf(name)).forEach(leftOut::set);
    }
    if (target.allowsGuesses()) {
      Summaries guess = new Summaries(entries.stream().map(Entry::name).toList());
      guess.named().stream()
          .filter(i -> !leftOut.get(i))
          .forEach(i -> summaries.add(entries.get(i)));
      leftOut.or(guess.named());
      suspects.or(guess.suspects());
    }
    kept = IntStream.range(0, entries.size()).filter(i -> !leftOut.get(i)).toArray();
    if (kept.length == 0) {
      throw new IOException(
          summaries.isEmpty()
              ? "skip leaves it no members"
              : "it has no members: %s is taken for a summary; if it is a member, say skip = []"
                  .formatted(summaries.get(0).description));
    }
  }

  /** The same for entries that are known by their names alone, or else by their places. */
  static Roster of(int count, IntFunction<String> names, Members target, List<String> warnings)
      throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = names.apply(i);
      entries.add(new Entry(name, i + 1, name.isEmpty() ? "entry " + (i + 1) : Names.quoted(name)));
    }
    return new Roster(entries, target, target.skipped(), warnings);
  }

  /** A name comes before a place, which "#3" always is. */
  private int[] placesOf(String name) throws IOException {
    int number = name.matches("#?[1-9][0-9]{0,8}") ? Integer.parseInt(name.replace("#", "")) : 0;
    int[] placed = all().filter(i -> entries.get(i).number == number).toArray();
    int[] named =
        number > 0 && name.startsWith("#")
            ? placed
            : all().filter(i -> isCalled(entries.get(i).name, name)).toArray();
    if (named.length + placed.length == 0) {
      throw new IOException(
          "it has no member %s to skip; it has %s"
              .formatted(
                  Names.quoted(name),
                  Names.joined(entries.stream().map(Entry::description).toList())));
    }
    if (named.length > 0 && placed.length > 0 && named[0] != placed[0]) {
      Entry chosen = entries.get(named[0]);
      warnings.add(
          "%s in skip is taken for a name, that of %s; say %s if that is meant, or \"#%1$s\" if it is a place"
              .formatted(name, chosen.description, chosen.key()));
    }
    return named.length > 0 ? named : placed;
  }

  private static boolean isCalled(String label, String name) {
    Numerals numerals = new Numerals('.');
    return Names.match(label, name) || numerals.parse(label, 0, 0) == numerals.parse(name, 0, 0);
  }

  private IntStream all() {
    return IntStream.range(0, entries.size());
  }

  /** The places of the entries whose values are wanted. */
  int[] kept() {
    return kept.clone();
  }

  /** The key that also leaves out the entries at some places. */
  String skipping(IntStream places) {
    List<String> keys = new ArrayList<>(target.skipped().stream().map(Names::inToml).toList());
    places.forEach(place -> keys.add(entries.get(place).key()));
    return keys.stream().collect(Collectors.joining(", ", "skip = [", "]"));
  }

  /**
   * Drops the suspects that prove to be summaries, and warns of every guess and doubt.
   *
   * @param values by position and kept entry; changed in place
   */
  double[][] screened(double[][] values) {
    if (!target.allowsGuesses()) {
      return values;
    }
    int[] members = withoutStatistics(values);
    if (!summaries.isEmpty()) {
      warnings.add(
          "left out of the ensemble, as summaries: %s; if they are members, %s"
              .formatted(
                  Names.joined(summaries.stream().map(Entry::description).toList()),
                  target.skip() == null ? "say skip = []" : "rename them"));
    }
    int[] odd = IntStream.of(members).filter(suspects::get).toArray();
    if (odd.length > 0) {
      warnings.add(doubt("is named unlike the others", odd));
    }
    MemberStatistics.hiddenIn(values)
        .map(column -> members[column])
        .filter(place -> !suspects.get(place))
        .ifPresent(place -> warnings.add(doubt("is the mean or sum of those before it", place)));
    return values;
  }

  /** Returns the places of the entries that remain. */
  private int[] withoutStatistics(double[][] values) {
    if (suspects.isEmpty()) {
      return kept;
    }
    int[] sure = IntStream.range(0, kept.length).filter(i -> !suspects.get(kept[i])).toArray();
    MemberStatistics statistics = new MemberStatistics(values, sure);
    IntStream.Builder remaining = IntStream.builder();
    for (int column = 0; column < kept.length; column++) {
      Entry entry = entries.get(kept[column]);
      if (suspects.get(kept[column])
          && !CONTROL.matcher(entry.name).lookingAt()
          && statistics.include(column, entry.name)) {
        summaries.add(entry);
      } else {
        remaining.add(column);
      }
    }
    int[] columns = remaining.build().toArray();
    keepColumns(values, columns);
    return IntStream.of(columns).map(column -> kept[column]).toArray();
  }

  /** Cuts each row down, in place, so as not to hold two copies. */
  static void keepColumns(double[][] values, int[] columns) {
    for (int point = 0; point < values.length; point++) {
      double[] row = values[point];
      if (columns.length < row.length) {
        values[point] = Arrays.stream(columns).mapToDouble(i -> row[i]).toArray();
      }
    }
  }

  /** The warning that the entries at some places may not be members. */
  String doubt(String reason, int... places) {
    return "%s%s is taken for a member, but %s; say %s to leave %s out, or skip = [] if all are members"
        .formatted(
            places.length > 1 ? "each of " : "",
            Names.joined(IntStream.of(places).mapToObj(i -> entries.get(i).description).toList()),
            reason,
            skipping(IntStream.of(places)),
            places.length > 1 ? "them" : "it");
  }
}
