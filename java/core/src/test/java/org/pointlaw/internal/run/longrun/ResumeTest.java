package org.pointlaw.internal.run.longrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlaw.internal.run.longrun.Runs.BURGERS;
import static org.pointlaw.internal.run.longrun.Runs.INFLOW;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.run.Session;
import org.pointlaw.internal.support.parallel.Progress;

class ResumeTest {
  private static final String SAMPLED = "--method monte-carlo --samples ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "true, --method monte-carlo --samples 4500",
    "true, --method monte-carlo --samples 2500 --scheme upwind --precision single --sampler random",
    "true, --tolerance 0.002 --samples 5000",
    "true, --method quantile --samples 2000",
    "true, --method pdf",
    "true, --method characteristics",
    "false, --method cdf --precision single"
  })
  void resumingFromAnyPauseGivesTheSameBits(boolean burgers, String flags) {
    Toml problem = burgers ? BURGERS : INFLOW;
    Result whole = Runs.whole(problem, flags);
    try (Session session = Runs.session(problem, flags)) {
      List<CheckpointFile> files = Runs.checkpoints(session, Shard.WHOLE, folder);
      assertThat(files).hasSizeGreaterThan(1);
      for (CheckpointFile file : files) {
        Result resumed = Runs.resumed(problem, flags, file);
        Numbers.assertSameBits(resumed, whole);
        assertThat(resumed.attributes()).isEqualTo(whole.attributes());
      }
      Numbers.assertSameBits(Runs.resumed(problem, flags + " --threads 3", files.get(0)), whole);
    }
  }

  @ParameterizedTest
  @CsvSource({"--method monte-carlo --samples 4500", "--method pdf", "--method characteristics"})
  void resumedProgressCountsTheEarlierWork(String flags) {
    CheckpointFile file;
    try (Session session = Runs.session(BURGERS, flags)) {
      List<CheckpointFile> files = Runs.checkpoints(session, Shard.WHOLE, folder);
      file = files.get(files.size() - 2);
    }
    Announced whole = new Announced();
    Announced resumed = new Announced();
    try (Session session = Runs.session(BURGERS, flags)) {
      session.complete(whole, () -> {});
      file.loadInto(session);
      session.complete(resumed, () -> {});
    }
    assertThat(whole.earlier).isZero();
    assertThat(resumed.earlier).isPositive().isEqualTo(whole.left - resumed.left);
  }

  private static final class Announced implements Observer, Progress {
    private long earlier;
    private long left;

    @Override
    public Progress start(String task, long units) {
      left = units;
      return this;
    }

    @Override
    public void resumeAfter(long units) {
      earlier = units;
    }

    @Override
    public void advance(long units) {}
  }

  @Test
  void whatWasSetReachesAMergeAndMustAgreeBetweenShards(@TempDir Path other) {
    String flags = SAMPLED + "400 --set w=uniform(0,2)";
    List<Path> parts = Runs.shards(BURGERS, flags, 2, folder);
    Result edited =
        Runs.merged(Runs.shards(BURGERS.random("w", "uniform(0, 2)"), SAMPLED + 400, 2, other));
    Numbers.assertSameBits(Runs.merged(parts), edited);
    Runs.shard(BURGERS, SAMPLED + "400 --set w=uniform(0,3)", new Shard(2, 2), parts.get(1));
    assertThatThrownBy(() -> Runs.merged(parts))
        .hasMessageContaining("its --set is w=uniform(0,3)");
  }

  @Test
  void aShardResumes() {
    String flags = SAMPLED + 9000;
    List<Path> parts = Runs.shards(BURGERS, flags, 3, folder);
    Result unbroken = Runs.merged(parts);
    Shard middle = new Shard(2, 3);
    try (Session session = Runs.session(BURGERS, flags)) {
      middle.begin(session);
      for (CheckpointFile file : Runs.checkpoints(session, middle, folder)) {
        file.loadInto(session);
        session.complete(Observer.SILENT, () -> {});
        middle.write(session, folder, parts.get(1));
        Result resumed = Runs.merged(parts);
        Numbers.assertSameBits(resumed, unbroken);
        assertThat(resumed.attributes()).isEqualTo(unbroken.attributes());
      }
      assertThat(middle.isFinishedIn(parts.get(1), session)).isTrue();
      assertThat(middle.isFinishedIn(parts.get(0), session)).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"1000, 3000", "1000, 1001", "1000, 1000", "100, 700"})
  void anExtendedEnsembleHasTheBitsOfALargerOne(int before, int after) {
    Result extended = Runs.resumed(BURGERS, SAMPLED + after, finished(BURGERS, SAMPLED + before));
    Numbers.assertSameBits(extended, Runs.whole(BURGERS, SAMPLED + after));
    assertThat(Double.parseDouble(extended.attributes().get("cdf_error_estimate")))
        .isBetween(1.0 / after, 0.1);
  }

  @Test
  void theProblemFileMayAskForTheMoreSamples() {
    CheckpointFile file = finished(BURGERS.raw("solver.samples", "400"), "--method monte-carlo");
    Result result =
        Runs.resumed(BURGERS.raw("solver.samples", "900"), "--method monte-carlo", file);
    assertThat(result.attributes()).containsEntry("samples", "900");
  }

  @ParameterizedTest
  @CsvSource({
    "--samples 300, it holds 400 samples",
    "--samples 400 --cells 13, 'its --cells is 12, not 13'",
    "--samples 400 --sampler random, 'its --sampler is sobol, not random'",
    "--samples 400 --scheme upwind, its --scheme is exact",
    "--samples 400 --times 0.1, its --times",
    "--samples 400 --set w=exponential(2), 'its --set is unset, not w=exponential(2)'",
    "--method cdf, its --method is monte-carlo"
  })
  void otherSettingsAreRefused(String flags, String reason) {
    CheckpointFile file = finished(BURGERS, SAMPLED + 400);
    assertRefused(BURGERS, "--method monte-carlo " + flags, file, reason);
  }

  @Test
  void otherProblemsAndShardsAreRefused() {
    Toml problem = BURGERS.random("v", "normal(0, 1)");
    CheckpointFile file = finished(problem, SAMPLED + 400);
    assertRefused(problem.periodic(), SAMPLED + 400, file, "differs in domain.boundary");
    String swapped = "random.v = 'normal(0, 1)'\n" + BURGERS;
    assertRefused(swapped, SAMPLED + 400, file, "the order of [random]");
    CheckpointFile asShard = new CheckpointFile(file.path(), new Shard(1, 2));
    assertRefused(problem, SAMPLED + 400, asShard, "of a whole run, not of shard 1/2");
  }

  @Test
  void quantilesAreNotExtendedSinceTheirPlacesDependOnTheirNumber() {
    CheckpointFile file = finished(BURGERS, "--method quantile --samples 400");
    assertRefused(BURGERS, "--method quantile --samples 800", file, "a run with 400 samples");
  }

  @Test
  void aNewRunReplacesOnlyWhatWouldNotBeMissed() throws IOException {
    CheckpointFile file = new CheckpointFile(folder.resolve("c"), Shard.WHOLE);
    try (Session session = Runs.session(BURGERS, SAMPLED + 400)) {
      Runs.finish(session);
      file.save(session, 5, false);
      file.requireReplaceable();
      file.save(session, 3600, true);
      file.requireReplaceable();
      file.save(session, 3600, false);
    }
    assertThatThrownBy(file::requireReplaceable).hasMessageContainingAll("60 minutes", "--resume");
    Files.writeString(file.path(), "notes");
    assertThatThrownBy(file::requireReplaceable).hasMessageContaining("move it");
  }

  private CheckpointFile finished(Object problem, String flags) {
    CheckpointFile file = new CheckpointFile(folder.resolve("finished.checkpoint"), Shard.WHOLE);
    try (Session session = Runs.session(problem, flags)) {
      session.complete(Observer.SILENT, () -> {});
      file.saveFinished(session);
    }
    return file;
  }

  private static void assertRefused(
      Object problem, String flags, CheckpointFile file, String reason) {
    assertThatThrownBy(() -> Runs.resumed(problem, flags, file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(file.path().toString(), reason);
  }
}
