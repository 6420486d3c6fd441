package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;

/** On the emulated GPU, a random field is summed by cuBLAS or, without it, by our kernel. */
class FieldSynthesisTest {
  private static final String PROBLEM =
      """
      equation.velocity = 1
      domain = { x = [0, 1], cells = 8, boundary = 'periodic' }
      random.'g(x)' = { covariance = 'exponential', length = 0.5, modes = 19 }
      initial.u = 'g(x)'
      output = { times = [0.7], levels = 11 }
      """;

  @TempDir static Path cache;
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0, gemm", "1, multiply"})
  void eitherProductAgreesWithTheCpu(int hideCublas, String product) {
    String options = "--method monte-carlo --samples 21";
    Result cpu = Conformance.solve(folder, PROBLEM, options, "cpu");
    Path counts = folder.resolve("counts");
    new Emulator(cache, "HIDE_CUBLAS=" + hideCublas, "COUNTS=" + counts)
        .pointlaw(folder, "run @problem.toml -o @gpu.nc --backend cuda " + options)
        .output();
    assertThat(counts).content().contains(product);
    Conformance.assertAgree(cpu, ResultFile.read(folder.resolve("gpu.nc")));
  }
}
