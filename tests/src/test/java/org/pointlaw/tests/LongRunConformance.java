package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.BackendUnavailableException;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.read.ProblemReader;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;
import org.pointlaw.internal.run.Session;

/** Work that is shared between a GPU and a CPU. */
class LongRunConformance {
  private static final String PROBLEM =
      Conformance.problem("flux = 'u^2/2'", "", "u = 'a + 0.1*b*sin(pi*x)'");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--method monte-carlo --scheme upwind --samples 401", "--method cdf"})
  void shardsFromBothMerge(String options) {
    Conformance.run(folder, PROBLEM, options + " --shard 1/2", "cpu").output();
    Conformance.run(folder, PROBLEM, options + " --shard 2/2", "cuda").output();
    Outcome.inFolder(folder, "merge @cuda.nc @cpu.nc -o @merged.nc").output();
    Result merged = ResultFile.read(folder.resolve("merged.nc"));
    assertThat(merged.attributes()).containsEntry("backend", "cpu + cuda");
    Conformance.assertAgree(Conformance.solve(folder, PROBLEM, options, "cpu"), merged);
  }

  @Test
  void anAssignedGpuMustExist() {
    String text = PROBLEM + "[solver]\nbackend = 'cuda'\nmethod = 'cdf'";
    try (Session session = new Session(ProblemReader.parse("test", text, Options.NONE))) {
      assertThatThrownBy(() -> session.completeOn(List.of(99), Observer.SILENT, () -> {}))
          .isInstanceOf(BackendUnavailableException.class)
          .hasMessageContaining("[99]");
    }
  }
}
