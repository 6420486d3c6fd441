package org.pointlaw.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.run.Session;
import org.pointlaw.internal.run.longrun.CheckpointFile;
import org.pointlaw.internal.run.longrun.Checkpoints;
import org.pointlaw.internal.run.longrun.Shard;
import org.pointlaw.internal.support.io.IoFailures;
import picocli.CommandLine.Option;

/** The options of {@code run} that save its work on the way, and go on from there. */
final class RunCheckpoints {
  private static final String NEVER = "never";

  @Option(
      names = "--resume",
      description = "Go on from the checkpoint, if there is one. With more --samples, extend it.")
  boolean resume;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save the work here, and keep it at the end. Default: RESULT.nc.checkpoint.")
  @Nullable Path named;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "SECONDS",
      description = "Time between checkpoints, or never for none at all. Default: 60.")
  @Nullable String interval;

  /** Completes the work, saving it on the way, and then writes the run's output. */
  <T> T complete(
      Session session,
      Shard shard,
      Path target,
      OutputFiles outputs,
      Console console,
      Supplier<T> write) {
    Path path = path(session, target, outputs, console);
    if (path == null) {
      session.complete(console, () -> {});
      return write.get();
    }
    CheckpointFile file = new CheckpointFile(path, shard);
    Checkpoints.Policy policy = new Checkpoints.Policy(seconds(), named != null);
    try (Checkpoints checkpoints = new Checkpoints(session, file, policy, console::say)) {
      if (resume) {
        checkpoints.resume(console);
      } else {
        file.requireReplaceable();
      }
      checkpoints.complete(console);
      T written = write.get();
      checkpoints.delivered();
      return written;
    }
  }

  /** Null if the run has no checkpoints. */
  private @Nullable Path path(Session session, Path target, OutputFiles outputs, Console console) {
    boolean isStream = Files.exists(target) && !Files.isRegularFile(target);
    if (NEVER.equals(interval)) {
      return none("--checkpoint-interval is never", resume || named != null);
    }
    boolean wanted = resume || named != null || interval != null;
    if (!session.hasSnapshots()) {
      if (wanted) {
        console.warn("this run has no checkpoints: " + session.whyIndivisible().orElseThrow());
      }
      return null;
    }
    if (named != null) {
      return outputs.claim(named, "the checkpoint");
    }
    return isStream ? none(target + " is not a file; give --checkpoint", wanted) : beside(target);
  }

  private static @Nullable Path none(String reason, boolean wanted) {
    if (wanted) {
      throw new InvalidInputException("this run can have no checkpoint: " + reason);
    }
    return null;
  }

  private static Path beside(Path target) {
    try {
      Path real =
          Files.isSymbolicLink(target) && Files.exists(target) ? target.toRealPath() : target;
      return real.resolveSibling(real.getFileName() + ".checkpoint");
    } catch (IOException e) {
      throw IoFailures.unreadable(target, e);
    }
  }

  private @Nullable Double seconds() {
    if (interval != null && !interval.matches("[0-9]{1,9}(\\.[0-9]+)?")) {
      throw new InvalidInputException(
          "--checkpoint-interval: must be a number of seconds, or never, not '" + interval + "'");
    }
    return interval == null ? null : Double.valueOf(interval);
  }
}
