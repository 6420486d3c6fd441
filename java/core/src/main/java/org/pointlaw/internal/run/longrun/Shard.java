package org.pointlaw.internal.run.longrun;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.run.Session;
import org.pointlaw.internal.support.state.Snapshot;
import org.pointlaw.internal.support.state.StateFile;
import org.pointlaw.internal.support.state.StateFile.Content;

/** Part {@code index} of {@code count} of a run, counted from 1. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  static final String ATTRIBUTE = "shard";
  static final String PROBLEM_FILE = "problem_file";

  private static final int MAX_COUNT = 1_000_000;

  /** Reads {@code I/N}. */
  public static Shard parse(String text) {
    if (text.matches("[0-9]{1,9}/[0-9]{1,9}")) {
      int slash = text.indexOf('/');
      int index = Integer.parseInt(text.substring(0, slash));
      int count = Integer.parseInt(text.substring(slash + 1));
      if (index >= 1 && index <= count && count <= MAX_COUNT) {
        return new Shard(index, count);
      }
    }
    throw new InvalidInputException(
        "a shard is I/N, with I from 1 to N and N at most %s, not '%s'".formatted(MAX_COUNT, text));
  }

  static Shard of(Snapshot saved) {
    return parse(saved.text(ATTRIBUTE));
  }

  /** Begins the session's work on this shard. */
  public void begin(Session session) {
    Span whole = session.whole();
    if (session.whyIndivisible().isPresent()) {
      throw new InvalidInputException(
          "this run can't be divided into shards: " + session.whyIndivisible().get());
    }
    if (count > whole.size()) {
      throw new InvalidInputException(
          "%s shards are too many for %s %s".formatted(count, whole.size(), session.unit()));
    }
    session.begin(whole.part(index - 1, count));
  }

  /** Whether a file is this shard of the session's run already. */
  public boolean isFinishedIn(Path file, Session session) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (StateFile state = StateFile.open(file, Content.SHARD)) {
      Snapshot saved = state.snapshot();
      return of(saved).equals(this) && Merge.difference(saved, session.signature()).isEmpty();
    } catch (InvalidInputException e) {
      return false; // The run will replace it, as it would without --resume.
    }
  }

  /**
   * Writes the session's complete work, and returns its span. The problem file's path leads a merge
   * to its data.
   */
  public Span write(Session session, Path problemFile, Path file) {
    Snapshot snapshot =
        session
            .snapshot()
            .with(Map.of(ATTRIBUTE, toString()))
            .with(Map.of(PROBLEM_FILE, problemFile.toAbsolutePath().toString()));
    StateFile.write(snapshot, Content.SHARD, file);
    return Span.of(snapshot);
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
