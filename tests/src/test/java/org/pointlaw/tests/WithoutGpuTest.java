package org.pointlaw.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.internal.cli.Main;

/** What a machine without a usable GPU pays for the CUDA back end, and is told. */
class WithoutGpuTest {
  @TempDir Path folder;

  private Outcome run(String backend, String... jvmOptions) {
    List<Object> command = new ArrayList<>(Emulator.java(Main.class, jvmOptions));
    command.addAll(List.of("run", Conformance.ROOT.resolve("examples/shock-u.toml")));
    command.addAll(
        List.of("--cells", 20, "--samples", 8, "--backend", backend, "-o", folder.resolve("u.nc")));
    return Outcome.of(Outcome.command(command.toArray()));
  }

  @Test
  void theCpuBackEndLoadsNoCudaClass() {
    assertThat(run("cpu", "-verbose:class").output())
        .contains("org.pointlaw.internal.backend.cpu.")
        .doesNotContain("org.pointlaw.internal.cuda.", " jcuda.");
  }

  @Test
  void withoutNativesAutoSaysWhyAndLoadsNoneOfJcuda() {
    assertThat(
            run("auto", "-verbose:class", "-Dos.arch=aarch64").output().replaceAll("\\R {3,}", " "))
        .containsPattern("backend +cpu.*no native libraries for .* on aarch64")
        .doesNotContain(" jcuda.");
  }

  @Test
  void askingForCudaGivesTwoLines() {
    Outcome outcome = run("cuda", "-Dos.arch=aarch64");
    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.err().lines()).hasSize(2).last().asString().contains("--backend cpu");
  }
}
