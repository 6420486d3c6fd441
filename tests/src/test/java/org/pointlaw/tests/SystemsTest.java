package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.result.JointVariable;
import org.pointlaw.internal.result.ResultFile;

/** The commands, on systems. */
class SystemsTest {
  private static final String SMALL = " --cells 12 --levels 21 --backend cpu";

  @TempDir Path folder;

  private String run(String commandLine) {
    return Outcome.inFolder(folder, commandLine).output();
  }

  private void assertSameJoint(String first, String second, double tolerance) {
    List<JointVariable> expected = ResultFile.read(folder.resolve(first)).joint();
    List<JointVariable> found = ResultFile.read(folder.resolve(second)).joint();
    assertThat(found).hasSameSizeAs(expected).anyMatch(each -> each.name().equals("p_v_pdf"));
    for (int i = 0; i < found.size(); i++) {
      for (int n = 0; n < found.get(i).records().length; n++) {
        assertThat(found.get(i).records()[n])
            .containsExactly(expected.get(i).records()[n], within(tolerance));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"layered-acoustics, --samples 700", "acoustics, --method pdf"})
  void shardsMergeToTheWholeRun(String example, String options) {
    run("examples " + example + " -o @p.toml");
    String command = "run @p.toml " + options + SMALL;
    run(command + " -o @whole.nc");
    for (int part = 1; part <= 3; part++) {
      run(command + " --shard %s/3 -o @part%s.nc".formatted(part, part));
    }
    run("merge @part3.nc @part1.nc @part2.nc -o @merged.nc");
    assertSameJoint("whole.nc", "merged.nc", 1e-12);
  }

  @Test
  void aResultIsCheckedQueriedAndDrawn() {
    run("examples acoustics -o @p.toml");
    assertThat(run("check @p.toml")).contains("p + 2 v, at speed 2", "p - 2 v, at speed -2");
    assertThat(run("run @p.toml -o @r.nc" + SMALL)).contains("independent waves");
    assertThat(run("query @r.nc --x 0.25 --component v")).contains("mean");
    run("plot @r.nc --component v -o @r.png");
    assertThat(folder.resolve("r.png")).isNotEmptyFile();
  }
}
