package org.pointlaw.internal.run.longrun;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.read.ProblemReader;
import org.pointlaw.internal.run.Session;
import org.pointlaw.internal.run.Signature;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.state.Snapshot;
import org.pointlaw.internal.support.state.StateFile;
import org.pointlaw.internal.support.state.StateFile.Content;

/**
 * Joins the shards of a run. They are added in the order of their numbers, one at a time, so
 * neither the bits nor the memory depend on how they were given.
 */
public final class Merge {
  private static final int MOST_GAPS_SHOWN = 20;

  private record Part(Path file, Shard shard, Snapshot header) {}

  private final List<Part> parts;

  /** Checks, from their headers, that the files are all the shards of one run, each once. */
  public Merge(List<Path> files) {
    List<Part> given = files.stream().map(Merge::peek).toList();
    Part typical = typical(given);
    SortedMap<Integer, Part> byIndex = new TreeMap<>();
    for (Part part : given) {
      Optional<String> difference = difference(part, typical);
      if (difference.isPresent()) {
        throw refusal(
            part,
            typical,
            "%s is not a shard of the same run as %s: %s"
                .formatted(part.file, typical.file, difference.get()));
      }
      Part twin = byIndex.put(part.shard.index(), part);
      if (twin != null) {
        throw refusal(
            part,
            twin,
            "shard %s is given twice: as %s and as %s".formatted(part.shard, twin.file, part.file));
      }
    }
    requireAll(byIndex, typical.shard.count());
    parts = List.copyOf(byIndex.values());
  }

  private static Part peek(Path file) {
    Snapshot header = StateFile.peek(file, Content.SHARD);
    return new Part(file, about(file, () -> Shard.of(header)), header);
  }

  /** The first, unless the next two outvote it, so that a lone stranger is the one named. */
  private static Part typical(List<Part> parts) {
    boolean outvoted = parts.size() > 2 && difference(parts.get(2), parts.get(1)).isEmpty();
    return parts.get(outvoted ? 1 : 0);
  }

  private static Optional<String> difference(Part part, Part other) {
    if (part.shard.count() != other.shard.count()) {
      return Optional.of(
          "it is one of %s, not of %s".formatted(part.shard.count(), other.shard.count()));
    }
    try {
      return difference(part.header, other.header);
    } catch (InvalidInputException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  static Optional<String> difference(Snapshot saved, Snapshot other) {
    long total = saved.count("total");
    return Signature.difference(saved, other)
        .or(
            () ->
                total == other.count("total")
                    ? Optional.empty()
                    : Optional.of(
                        "its run has %s %s, not %s"
                            .formatted(total, saved.text("unit"), other.count("total"))));
  }

  /** Damage to a header can look like any other fault, so it is ruled out first. */
  private static InvalidInputException refusal(Part part, Part other, String message) {
    verify(part.file);
    verify(other.file);
    return new InvalidInputException(message);
  }

  private static void verify(Path file) {
    StateFile.open(file, Content.SHARD).close();
  }

  private static void requireAll(SortedMap<Integer, Part> byIndex, int count) {
    int missing = count - byIndex.size();
    if (missing == 0) {
      return;
    }
    StringJoiner gaps = new StringJoiner(", ");
    int shown = 0;
    int next = 1;
    for (int index : Stream.concat(byIndex.keySet().stream(), Stream.of(count + 1)).toList()) {
      if (index > next && shown++ < MOST_GAPS_SHOWN) {
        gaps.add(next + "/" + count + (index - 1 > next ? " to " + (index - 1) + "/" + count : ""));
      }
      next = index + 1;
    }
    throw new InvalidInputException(
        missing == 1
            ? "shard " + gaps + " is missing"
            : missing + " shards are missing: " + gaps + (shown > MOST_GAPS_SHOWN ? ", ..." : ""));
  }

  /** The problem that the shards hold, with the data files that it names. */
  public Problem problem() {
    Part first = parts.get(0);
    return about(
        first.file,
        () ->
            ProblemReader.parse(
                first.header.text(Shard.PROBLEM_FILE),
                first.header.text("problem"),
                options(first.header),
                name -> locate(name, first)));
  }

  /** The number of samples is stated, in case its default has changed since. */
  private static Options options(Snapshot header) {
    Options options = Signature.options(header);
    return header.text("unit").equals("samples")
        ? options.with(Option.SAMPLES, header.text("total"), "its total")
        : options;
  }

  /**
   * Looks where the shard's run found a file, then beside the shard, then in the current folder.
   */
  private static Path locate(String name, Part part) {
    Path original = Path.of(part.header.text(Shard.PROBLEM_FILE)).resolveSibling(name);
    String bare = String.valueOf(original.getFileName());
    return Stream.of(
            original,
            part.file.resolveSibling(name),
            part.file.resolveSibling(bare),
            Path.of(name),
            Path.of(bare))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the data file " + original + " is gone; put a copy beside the shards"));
  }

  /** Gives a new session of the {@link #problem} the work of all the shards. */
  public void into(Session session, Observer observer) {
    try (Progress progress = observer.start("merging", parts.size())) {
      for (Part part : parts) {
        try (StateFile state = StateFile.open(part.file, Content.SHARD)) {
          add(state.snapshot(), part, session);
        }
        progress.advance(1);
      }
    }
  }

  private static void add(Snapshot saved, Part part, Session session) {
    try {
      if (part.shard.index() == 1) {
        session.begin(Span.of(saved));
        session.resume(saved);
      } else {
        session.append(saved);
      }
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "can't merge shard %s, %s: %s".formatted(part.shard, part.file, e.getMessage()), e);
    }
  }

  private static <T> T about(Path file, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException e) {
      verify(file);
      throw new InvalidInputException("can't merge " + file + ": " + e.getMessage(), e);
    }
  }
}
