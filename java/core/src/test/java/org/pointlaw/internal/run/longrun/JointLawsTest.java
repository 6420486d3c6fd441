package org.pointlaw.internal.run.longrun;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.run.Session;

/** Systems and random velocities, whose results have covariances and joint densities too. */
class JointLawsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "true, --method monte-carlo --samples 1500 --scheme upwind",
    "true, --method monte-carlo --samples 1500 --scheme exact",
    "true, --method pdf",
    "false, --method cdf",
    "false, --method characteristics"
  })
  void runsResumeAndDivide(boolean system, String flags) {
    String points = flags.contains("pdf") ? "" : "output.points = ['p(0)', 'v(0.5)']";
    Object problem = system ? Runs.SYSTEM + points : Runs.RANDOM_VELOCITY;
    Result whole;
    List<CheckpointFile> files;
    try (Session session = Runs.session(problem, flags)) {
      files = Runs.checkpoints(session, Shard.WHOLE, folder);
      whole = session.result(Observer.SILENT);
    }
    assertThat(whole.joint()).isNotEmpty();
    Numbers.assertSameBits(Runs.resumed(problem, flags, files.get(0)), whole);
    Numbers.assertClose(Runs.merged(Runs.shards(problem, flags, 3, folder)), whole);
  }
}
