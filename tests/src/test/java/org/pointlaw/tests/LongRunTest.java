package org.pointlaw.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real processes are killed, or run out of room, and their runs are then finished. */
@Timeout(300)
class LongRunTest {
  private static final String PROBLEM =
      """
      equation.flux = "u^2/2"
      domain = { x = [-1, 1], cells = 100, boundary = "periodic" }
      random.w = "uniform(0, 1)"
      initial.u = "w + 0.1*sin(pi*x)"
      output.times = [0.25, 0.5]
      """;
  private static final String SAMPLED = "--method monte-carlo --scheme upwind";
  private static final String ENDLESS = SAMPLED + " --samples 1e9";
  private static final String CONSTANTLY = " --resume --checkpoint-interval 0";

  @TempDir Path folder;
  private Path result;
  private Path checkpoint;
  private final List<Process> started = new ArrayList<>();

  @BeforeEach
  void writeProblem() throws IOException {
    Files.writeString(folder.resolve("problem.toml"), PROBLEM);
    result = folder.resolve("result.nc");
    checkpoint = folder.resolve("result.nc.checkpoint");
  }

  @AfterEach
  void killSurvivors() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void anEnsembleSurvivesEverySignalAtSeededMoments() throws Exception {
    assumeTrue(Outcome.of(Outcome.command("env", "--default-signal=INT", "true")).status() == 0);
    Random random = new Random(7);
    for (String signal : List.of("KILL", "INT", "TERM")) {
      Process run = startAndAwaitCheckpoint(ENDLESS + CONSTANTLY);
      Thread.sleep(random.nextInt(60));
      String said = stop(run, signal);
      if (!signal.equals("KILL")) {
        assertThat(run.exitValue()).isEqualTo(signal.equals("INT") ? 130 : 143);
        assertThat(said).contains("Resuming from", "Stopped.", "--resume");
      }
    }
    killWhileSaving(ENDLESS + CONSTANTLY);
    String held = inProcess(SAMPLED + " --samples 1 --resume").err();
    long samples = Long.parseLong(held.replaceFirst("(?s).*holds (\\d+) samples.*", "$1"));
    assertResumesToTheSameBytes(SAMPLED + " --samples " + (2 * samples + 77));
  }

  /** Freezes the process to look, so that it is known to die with a checkpoint half written. */
  private void killWhileSaving(String flags) throws Exception {
    Arrays.stream(temporaryFiles()).forEach(File::delete);
    Process run = startAndAwaitCheckpoint(flags);
    do {
      signal(run, "CONT");
      await(run, () -> temporaryFiles().length > 0);
      signal(run, "STOP");
      Thread.sleep(20);
    } while (temporaryFiles().length == 0);
    stop(run, "KILL");
    assertThat(temporaryFiles()).hasSize(1);
  }

  @Test
  void aStencilIsSavedBetweenOutputTimesOnASignalAlone() throws Exception {
    String flags = "--method cdf --cells 2000 --levels 100 --times 6 --scheme upwind";
    Process run = start("", flags + " --resume");
    assertThat(run.errorReader(UTF_8).readLine()).contains("starts afresh");
    Thread.sleep(100);
    assertThat(stop(run, "TERM")).containsPattern("holds \\d+ of \\d+ steps");
    assertResumesToTheSameBytes(flags);
    assertThat(checkpoint).doesNotExist();
  }

  /** A limit on the size of files fails a write partway, as a full disk does. */
  @Test
  void aFullDiskLeavesTheEarlierResultAndCheckpointWhole() throws Exception {
    inProcess(SAMPLED + " --samples 500 --checkpoint " + checkpoint).output();
    byte[] earlierResult = Files.readAllBytes(result);
    byte[] earlierCheckpoint = Files.readAllBytes(checkpoint);
    String more = SAMPLED + " --samples 1500";
    Process run = start("ulimit -f 200;", more + CONSTANTLY);
    assertThat(errors(run)).contains("no checkpoint was saved", "error: can't write " + result);
    assertThat(run.waitFor()).isEqualTo(1);
    assertThat(result).hasBinaryContent(earlierResult);
    assertThat(checkpoint).hasBinaryContent(earlierCheckpoint);
    assertThat(temporaryFiles()).isEmpty();
    assertResumesToTheSameBytes(more);
  }

  @Test
  void aShortRunLeavesOnlyItsResult() {
    assertThat(inProcess(SAMPLED + " --samples 500").err()).isEmpty();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("problem.toml", "result.nc");
  }

  @Test
  void mergedShardsCanBeExtended() {
    Path[] parts = {folder.resolve("a.nc"), folder.resolve("b.nc")};
    for (int i = 0; i < 2; i++) {
      inProcess(SAMPLED + " --samples 600 --shard " + (i + 1) + "/2", parts[i]).output();
    }
    assertThat(Outcome.ofPointlaw("merge", parts[0], parts[1], "-o", parts[0]).err())
        .contains("would overwrite the shard");
    Outcome.ofPointlaw("merge", parts[1], parts[0], "-o", result, "--checkpoint", checkpoint)
        .output();
    Outcome extended = inProcess(SAMPLED + " --samples 900 --resume");
    assertThat(extended.err()).contains("holds 600 samples");
    assertThat(extended.output()).containsPattern("samples +900");
    assertThat(Tools.netcdf("ncdump", "-h", parts[1])).contains(":shard = \"2/2\"");
  }

  private void assertResumesToTheSameBytes(String flags) {
    Outcome resumed = inProcess(flags + " --resume");
    assertThat(resumed.err()).contains("Resuming from");
    resumed.output();
    Path unbroken = folder.resolve("unbroken.nc");
    inProcess(flags, unbroken).output();
    assertThat(result).hasSameBinaryContentAs(unbroken);
  }

  private Outcome inProcess(String flags) {
    return inProcess(flags, result);
  }

  private Outcome inProcess(String flags, Path output) {
    return Outcome.ofPointlaw(arguments(flags, output).toArray());
  }

  private List<String> arguments(String flags, Path output) {
    List<String> words = new ArrayList<>(List.of("run", folder + "/problem.toml"));
    words.addAll(List.of("--backend", "cpu", "-o", output.toString()));
    words.addAll(List.of(flags.split(" ")));
    return words;
  }

  private Process start(String shellPrefix, String flags) throws IOException {
    // A background job inherits an ignored SIGINT.
    String script =
        shellPrefix
            + " ! env --default-signal=INT true || exec env --default-signal=INT \"$@\"; exec \"$@\"";
    List<String> words = new ArrayList<>(List.of("sh", "-c", script, "sh"));
    words.add(System.getProperty("java.home") + "/bin/java");
    words.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData"));
    words.addAll(List.of("--add-modules", "jdk.incubator.vector"));
    words.addAll(List.of("-cp", System.getProperty("java.class.path")));
    words.add("org.pointlaw.internal.cli.Main");
    words.addAll(arguments(flags, result));
    Process process = new ProcessBuilder(words).start();
    started.add(process);
    assertThat(process.errorReader(UTF_8).readLine()).contains("incubator");
    return process;
  }

  private Process startAndAwaitCheckpoint(String flags) throws Exception {
    long before = checkpoint.toFile().lastModified();
    Process run = start("", flags);
    await(run, () -> checkpoint.toFile().lastModified() != before);
    return run;
  }

  private static void await(Process run, BooleanSupplier condition) throws Exception {
    while (!condition.getAsBoolean()) {
      assertThat(run.isAlive()).as(() -> errors(run)).isTrue();
      Thread.sleep(1);
    }
  }

  private static String stop(Process run, String signal) throws InterruptedException {
    signal(run, signal);
    String said = errors(run);
    run.waitFor();
    return said;
  }

  private static void signal(Process run, String signal) {
    Outcome.of(Outcome.command("sh", "-c", "kill -s " + signal + " " + run.pid())).output();
  }

  private static String errors(Process run) {
    return String.join("\n", run.errorReader(UTF_8).lines().toList());
  }

  private File[] temporaryFiles() {
    return folder.toFile().listFiles((unused, name) -> name.endsWith(".tmp"));
  }
}
