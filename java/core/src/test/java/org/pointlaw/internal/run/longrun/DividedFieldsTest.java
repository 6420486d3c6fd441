package org.pointlaw.internal.run.longrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.run.Session;

/** Fields, and a choice of components, pass through shards and checkpoints. */
class DividedFieldsTest {
  private static final String PROBLEM =
      Runs.SYSTEM
          + """
          output.fields = { right = "p + 2*v" }
          output.components = ["v"]
          output.joint = ["v", "right"]
          """;

  private static final String FLAGS = "--samples 2048";

  @TempDir Path folder;

  @Test
  void shardsMerge() {
    assertIsTheWholeRun(Runs.merged(Runs.shards(PROBLEM, FLAGS, 3, folder)));
  }

  @Test
  void aCheckpointResumes() {
    List<CheckpointFile> files;
    try (Session session = Runs.session(PROBLEM, FLAGS)) {
      files = Runs.checkpoints(session, Shard.WHOLE, folder);
    }
    assertThat(files).hasSizeGreaterThan(1);
    assertIsTheWholeRun(Runs.resumed(PROBLEM, FLAGS, files.get(0)));
  }

  /** The field is the wave of speed 2. */
  private static void assertIsTheWholeRun(Result result) {
    Result whole = Runs.whole(PROBLEM, FLAGS);
    Numbers.assertClose(result, whole);
    assertThat(result.joint()).hasSameSizeAs(whole.joint()).isNotEmpty();
    for (int i = 0; i < whole.joint().size(); i++) {
      double[][] records = whole.joint().get(i).records();
      for (int n = 0; n < records.length; n++) {
        assertThat(result.joint().get(i).records()[n]).containsExactly(records[n], within(1e-12));
      }
    }
    double[] x = result.axes().x();
    PointLaw[] laws = result.components().get(1).laws()[1];
    for (int cell = 0; cell < x.length; cell++) {
      assertThat(laws[cell].mean())
          .isCloseTo(1 + Math.sin(Math.PI * (x[cell] - 0.6)) / 2, within(2e-3));
    }
  }
}
