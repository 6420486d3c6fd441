package org.pointlaw.internal.run.longrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pointlaw.internal.run.longrun.Runs.BURGERS;
import static org.pointlaw.internal.run.longrun.Runs.INFLOW;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;
import org.pointlaw.internal.support.state.Snapshot;
import org.pointlaw.internal.support.state.Snapshot.Column;
import org.pointlaw.internal.support.state.StateFile;
import org.pointlaw.internal.support.state.StateFile.Content;

class MergeTest {
  private static final String SAMPLED = "--method monte-carlo --samples 600";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--method monte-carlo --samples 1001, 3",
    "--method monte-carlo --samples 1000 --sampler random --scheme central-upwind, 4",
    "--method monte-carlo --samples 7, 7",
    "--method monte-carlo --samples 300, 1",
    "--method quantile --samples 700, 2"
  })
  void sampledShardsGiveTheWholeRun(String flags, int count) {
    List<Path> parts = Runs.shards(BURGERS, flags, count, folder);
    Result inOrder = Runs.merged(parts);
    Result whole = Runs.whole(BURGERS, flags);
    Numbers.assertClose(inOrder, whole);
    assertThat(inOrder.attributes()).isEqualTo(whole.attributes());
    Collections.shuffle(parts, new Random(count));
    Numbers.assertSameBits(Runs.merged(parts), inOrder);
  }

  @ParameterizedTest
  @CsvSource({"true, cdf", "false, cdf", "false, pdf", "true, characteristics", "false, auto"})
  void directShardsGiveTheSameBits(boolean burgers, String method) {
    Toml problem = burgers ? BURGERS : INFLOW;
    Result merged = Runs.merged(Runs.shards(problem, "--method " + method, 5, folder));
    Numbers.assertSameBits(merged, Runs.whole(problem, "--method " + method));
  }

  @Test
  void aMissingOrRepeatedShardIsNamed() {
    List<Path> parts = Runs.shards(BURGERS, SAMPLED, 5, folder);
    assertRefused(parts.subList(0, 4), "shard 5/5 is missing");
    assertRefused(List.of(parts.get(1)), "4 shards are missing: 1/5, 3/5 to 5/5");
    assertRefused(List.of(parts.get(2), parts.get(2)), "shard 3/5 is given twice", "part3.nc");
  }

  @ParameterizedTest
  @CsvSource({
    "--samples 600 --seed 1, 3, 'its --seed is 1, not 0'",
    "--samples 601, 3, 'its --samples is 601, not 600'",
    "--samples 600 --bandwidth 0.1, 3, '--bandwidth is 0.1, not unset'",
    "--samples 600, 4, 'one of 4, not of 3'"
  })
  void aShardWithOtherSettingsIsNamed(String flags, int count, String reason) {
    List<Path> parts = Runs.shards(BURGERS, SAMPLED, 3, folder);
    Runs.shard(BURGERS, "--method monte-carlo " + flags, new Shard(1, count), parts.get(0));
    assertRefused(parts, "part1.nc is not a shard of the same run", reason);
  }

  @Test
  void aShardOfAnotherProblemIsNamed() {
    List<Path> parts = Runs.shards(BURGERS, SAMPLED, 2, folder);
    Runs.shard(BURGERS + "# a comment\ntitle = 'same'\n", SAMPLED, new Shard(2, 2), parts.get(1));
    Numbers.assertClose(Runs.merged(parts), Runs.whole(BURGERS, SAMPLED));
    Runs.shard(BURGERS.initial("w*x"), SAMPLED, new Shard(2, 2), parts.get(1));
    assertRefused(parts, "part2.nc", "another problem", "initial.u");
  }

  @Test
  void dataFilesMayMoveButNotChange() throws IOException {
    Path data = Files.createDirectory(folder.resolve("data")).resolve("members.csv");
    Files.writeString(data, "x,a,b,c\n-1,0,1,2\n0,1,1,0\n1,0,3,1\n");
    String flags = "--method monte-carlo --ensemble " + data;
    List<Path> parts = Runs.shards(BURGERS, flags, 2, folder);
    Result whole = Runs.whole(BURGERS, flags);
    Path moved = Files.move(data, folder.resolve("members.csv"));
    Numbers.assertClose(Runs.merged(parts), whole);
    Files.writeString(moved, "x,a,b,c\n-1,0,1,2\n0,1,1,0\n1,0,3,2\n");
    assertRefused(parts, "members.csv had other contents");
    Files.delete(moved);
    assertRefused(parts, "members.csv is gone");
  }

  @Test
  void anyChangedOrMissingByteIsRefused() throws IOException {
    List<Path> parts = Runs.shards(BURGERS, SAMPLED, 2, folder);
    byte[] whole = Files.readAllBytes(parts.get(1));
    Random random = new Random(7);
    for (int trial = 0; trial < 60; trial++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(trial % 3 == 0 ? bytes.length : 1500)] ^= (byte) (1 << trial % 8);
      int length = trial % 10 == 0 ? whole.length - 1 - trial * trial : whole.length;
      Files.write(parts.get(1), Arrays.copyOf(trial % 10 == 0 ? whole : bytes, length));
      assertRefused(parts, "can't read", "part2.nc");
    }
  }

  @Test
  void otherKindsOfFileAreToldApart() {
    Path shard = Runs.shards(BURGERS, SAMPLED, 1, folder).get(0);
    Path result = folder.resolve("result.nc");
    ResultFile.write(Runs.merged(List.of(shard)), result);
    assertRefused(List.of(result), "result.nc", "a finished result, not a shard");
    assertThatThrownBy(() -> ResultFile.read(shard)).hasMessageContaining("pointlaw merge");
    assertThatThrownBy(() -> StateFile.open(shard, Content.CHECKPOINT))
        .hasMessageContaining("a shard, not a checkpoint");
  }

  @Test
  void binsMayDifferByRoundingButNoMore() {
    List<Path> parts = Runs.shards(BURGERS, SAMPLED, 2, folder);
    moveKnots(parts.get(1), 1e-14);
    Numbers.assertClose(Runs.merged(parts), Runs.whole(BURGERS, SAMPLED));
    moveKnots(parts.get(1), 0.01);
    assertRefused(parts, "shard 2/2", "its bins are not the others'");
  }

  private static void moveKnots(Path shard, double shift) {
    try (StateFile file = StateFile.open(shard, Content.SHARD)) {
      Snapshot saved = file.snapshot();
      Column knots = saved.column("knots");
      Column moved =
          new Column(
              knots.width(),
              n -> Arrays.stream(knots.row().apply(n)).map(k -> k + shift).toArray());
      saved.columns().put("knots", moved);
      StateFile.write(saved, Content.SHARD, shard);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--method pdf, act on each other",
    "--tolerance 0.01, give --samples",
    "--method monte-carlo --samples 2, 3 shards are too many for 2 samples"
  })
  void aRunThatCannotBeDividedSaysWhy(String flags, String reason) {
    assertThatThrownBy(() -> Runs.shards(BURGERS, flags, 3, folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/3", "4/3", "1", "/3", "-1/3", "1/0", "1/99999999999", "a/b", ""})
  void aMalformedShardIsRefused(String text) {
    assertThatThrownBy(() -> Shard.parse(text)).isInstanceOf(InvalidInputException.class);
  }

  private static void assertRefused(List<Path> parts, String... words) {
    assertThatThrownBy(() -> Runs.merged(parts))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }
}
