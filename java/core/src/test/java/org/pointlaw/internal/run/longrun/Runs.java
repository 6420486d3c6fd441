package org.pointlaw.internal.run.longrun;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.run.Session;

/** Runs small problems whole, in shards, and from checkpoints. */
final class Runs {
  static final Toml BURGERS =
      Toml.flux("u^2/2")
          .initial("max(w - 0.25, 0) * sin(pi*x)")
          .raw("domain.cells", "12")
          .raw("output.thresholds", "[0, 0.3]")
          .times("0, 0.1, 0.25");

  static final Toml INFLOW =
      Toml.velocity("1 + t")
          .initial("w + x")
          .text("domain.left", "w - 1 - t")
          .raw("domain.cells", "12")
          .times("0.1, 0.25");

  static final Toml RANDOM_VELOCITY =
      Toml.velocity("w")
          .random("v", "uniform(0, 1)")
          .initial("w + v*(2 + x)")
          .raw("domain.cells", "6")
          .raw("output.bins", "8");

  static final String SYSTEM =
      """
      equation = { components = ["p", "v"], matrix = [[0, 4], [1, 0]] }
      domain = { x = [-1, 1], cells = 8, boundary = "periodic" }
      random = { a = "normal(1, 0.2)", b = "normal(0, 0.1)" }
      initial = { p = "a*(1 + sin(pi*x)/2)", v = "b*(1 + cos(pi*x)/2)" }
      output.times = [0.1, 0.3]
      output.levels = 21
      output.bins = 8
      """;

  private Runs() {}

  static Session session(Object problem, String flags) {
    return new Session(Run.parse(problem, "--backend cpu --threads 2 " + flags));
  }

  static Result whole(Object problem, String flags) {
    try (Session session = session(problem, flags)) {
      return finish(session);
    }
  }

  static Result finish(Session session) {
    session.complete(Observer.SILENT, () -> {});
    return session.result(Observer.SILENT);
  }

  static Path shard(Object problem, String flags, Shard shard, Path file) {
    try (Session session = session(problem, flags)) {
      shard.begin(session);
      session.complete(Observer.SILENT, () -> {});
      shard.write(session, file.resolveSibling("problem.toml"), file);
      return file;
    }
  }

  static List<Path> shards(Object problem, String flags, int count, Path folder) {
    List<Path> files = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      files.add(shard(problem, flags, new Shard(i, count), folder.resolve("part" + i + ".nc")));
    }
    return files;
  }

  static Result merged(List<Path> files) {
    Merge merge = new Merge(files);
    try (Session session = new Session(merge.problem())) {
      merge.into(session, Observer.SILENT);
      return session.result(Observer.SILENT);
    }
  }

  /** Runs to the end, and returns a checkpoint from each pause. */
  static List<CheckpointFile> checkpoints(Session session, Shard shard, Path folder) {
    List<CheckpointFile> files = new ArrayList<>();
    session.complete(
        Observer.SILENT,
        () -> {
          files.add(new CheckpointFile(folder.resolve(files.size() + ".checkpoint"), shard));
          files.get(files.size() - 1).save(session, 0, false);
        });
    return files;
  }

  static Result resumed(Object problem, String flags, CheckpointFile file) {
    try (Session session = session(problem, flags)) {
      file.loadInto(session);
      return finish(session);
    }
  }
}
