package org.pointlaw.internal.run.longrun;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.run.Session;
import org.pointlaw.internal.support.io.Decimals;
import org.pointlaw.internal.support.state.Snapshot;
import org.pointlaw.internal.support.state.StateFile;
import org.pointlaw.internal.support.state.StateFile.Content;

/** The checkpoint of a run, or of one shard of it. */
public record CheckpointFile(Path path, Shard shard) {
  /** Less unfinished work than this is replaced without a word. */
  private static final double SECONDS_WORTH_KEEPING = 60;

  private static final String SECONDS = "seconds";
  private static final String FINISHED = "finished";

  /**
   * What a checkpoint holds.
   *
   * @param seconds how long the work took
   */
  record Summary(String work, double seconds, String version) {
    static Summary of(Snapshot saved) {
      String done = saved.text("done");
      String work =
          switch (saved.text("unit")) {
            case "samples" -> done + " samples";
            case "rows" -> done + " of " + saved.text("steps") + " steps";
            case "cells" -> "the laws at " + done + " points";
            default -> done + " of " + Span.of(saved).size() + " " + saved.text("unit");
          };
      return new Summary(work, saved.number(SECONDS), saved.text("version"));
    }
  }

  boolean exists() {
    return Files.exists(path);
  }

  /** Saves a session's complete work, so that samples can be added to it later. */
  public void saveFinished(Session session) {
    save(session, 0, true);
  }

  Summary save(Session session, double seconds, boolean finished) {
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put(Shard.ATTRIBUTE, shard.toString());
    attributes.put(SECONDS, Decimals.rounded(seconds, 4));
    attributes.put(FINISHED, finished ? "yes" : "no");
    Snapshot snapshot = session.snapshot().with(attributes);
    StateFile.write(snapshot, Content.CHECKPOINT, path);
    return Summary.of(snapshot);
  }

  Summary loadInto(Session session) {
    try (StateFile state = StateFile.open(path, Content.CHECKPOINT)) {
      return load(state.snapshot(), session);
    }
  }

  private Summary load(Snapshot saved, Session session) {
    try {
      if (!Shard.of(saved).equals(shard)) {
        throw new InvalidInputException(
            "it is of " + describe(Shard.of(saved)) + ", not of " + describe(shard));
      }
      session.resume(saved);
      return Summary.of(saved);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("can't resume from " + path + ": " + e.getMessage(), e);
    }
  }

  private static String describe(Shard shard) {
    return shard.count() == 1 ? "a whole run" : "shard " + shard;
  }

  /** Refuses to let a new run replace anything but a checkpoint that would not be missed. */
  public void requireReplaceable() {
    if (!exists()) {
      return;
    }
    Summary summary;
    try {
      Snapshot header = StateFile.peek(path, Content.CHECKPOINT);
      summary = Summary.of(header);
      if (header.text(FINISHED).equals("yes") || summary.seconds < SECONDS_WORTH_KEEPING) {
        return;
      }
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "%s is where the checkpoint goes; move it, or choose a place with --checkpoint (%s)"
              .formatted(path, e.getMessage()),
          e);
    }
    throw new InvalidInputException(
        "%s holds %s of an unfinished run, %s minutes' work. Add --resume to go on from it, or delete it to start again"
            .formatted(path, summary.work, Decimals.rounded(summary.seconds / 60, 2)));
  }

  void delete() {
    try {
      if (Files.isRegularFile(path)) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("can't delete " + path, e);
    }
  }
}
