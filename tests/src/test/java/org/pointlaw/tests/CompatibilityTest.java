package org.pointlaw.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pointlaw.Law;
import org.pointlaw.Problem;
import org.pointlaw.Result;

/**
 * The problems, results and client programs of release cc17739 must work in every later one. That
 * release made the stored files, so they are never made again. The core's {@code Version1Test} does
 * the same for its checkpoints and shards.
 */
class CompatibilityTest {
  private final Path release;

  @TempDir Path folder;

  CompatibilityTest() throws URISyntaxException {
    release = Path.of(getClass().getResource("release-cc17739").toURI());
  }

  /** An example is read from {@code examples/} for as long as it is the same there. */
  @Test
  void itsExamplesAreRead() throws IOException, NoSuchAlgorithmException {
    List<Path> problems = new ArrayList<>();
    for (String line : Files.readAllLines(release.resolve("examples.sha256"))) {
      String name = line.substring(line.lastIndexOf(' ') + 1);
      Path kept = release.resolve(name);
      Path file = Files.exists(kept) ? kept : Conformance.ROOT.resolve("examples").resolve(name);
      String text = Files.readString(file).replace("\r\n", "\n");
      byte[] sum = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      assertThat(line)
          .as("%s has changed; keep its old text beside examples.sha256", name)
          .startsWith(HexFormat.of().formatHex(sum));
      Path copy = Files.writeString(folder.resolve(name), text);
      if (name.endsWith(".toml")) {
        problems.add(copy);
      }
    }
    assertThat(problems).isNotEmpty().allSatisfy(Problem::load);
  }

  /** The solution is {@code w + x - t}, for a w that is uniform in [0, 1]. */
  @Test
  void aScalarsResultOpensAndItsRunRepeats() {
    for (Result result : storedAndRepeated("scalar.nc")) {
      Law law = result.law(0.25, 0.625);
      assertThat(law.mean()).isCloseTo(0.875, within(1e-6));
      assertThat(law.variance()).isCloseTo(1.0 / 12, within(1e-6));
      assertThat(law.quantile(0.25)).isCloseTo(0.625, within(1e-6));
      assertThat(law.exceedance(0.5)).isCloseTo(0.875, within(1e-6));
      assertThat(law.density()[10]).isCloseTo(1, within(1e-6));
      assertThat(result.shockProbability(0.25)).isZero();
    }
  }

  /** The solution is {@code p = a, v = a + b}, for normal a and b with variances 0.04 and 0.01. */
  @Test
  void aSystemsResultOpensAndItsRunRepeats() {
    for (Result result : storedAndRepeated("system.nc")) {
      assertThat(result.components()).containsExactly("p", "v");
      Law law = result.law("v", 0.25, 0.25);
      assertThat(law.mean()).isCloseTo(1, within(2e-3));
      assertThat(law.variance()).isCloseTo(0.05, within(2e-3));
      assertThat(law.covariance("p")).isCloseTo(0.04, within(2e-3));
      var joint = result.jointDensity(0.25, 0.25);
      double box =
          (joint.firstBins()[1] - joint.firstBins()[0])
              * (joint.secondBins()[1] - joint.secondBins()[0]);
      assertThat(Arrays.stream(joint.values()).flatMapToDouble(Arrays::stream).sum() * box)
          .isCloseTo(1, within(2e-3));
    }
  }

  private List<Result> storedAndRepeated(String name) {
    Result stored = Result.read(release.resolve(name));
    Problem problem = Problem.parse(stored.attributes().get("problem"));
    return List.of(stored, problem.with("backend", "cpu").solve());
  }

  /** {@code Client.class} was compiled from the source beside it, against that release's jar. */
  @Test
  void aProgramCompiledAgainstItRuns() throws IOException, ReflectiveOperationException {
    URL[] path = {release.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      @SuppressWarnings("unchecked")
      var client =
          (Function<Path, Map<String, Double>>)
              loader.loadClass("client.Client").getConstructor().newInstance();
      Map<String, Double> found = client.apply(folder);
      Map.of("mean", 0.875, "median", 0.875, "exceedance", 0.25, "progress", 1.0, "refusals", 1.0)
          .forEach(
              (name, exact) -> assertThat(found.get(name)).as(name).isCloseTo(exact, within(1e-6)));
    }
  }

  /** The list names each public class and then, indented, what it declared. */
  @Test
  void itsPublicSignaturesRemain() throws IOException, ClassNotFoundException {
    List<String> present = List.of();
    for (String line : Files.readAllLines(release.resolve("signatures.txt"))) {
      if (line.startsWith(" ")) {
        assertThat(present).contains(line.strip());
      } else {
        present = signatures(Class.forName(line));
      }
    }
    assertThat(present).isNotEmpty();
  }

  private static List<String> signatures(Class<?> type) {
    List<String> all = new ArrayList<>(List.of(type.toGenericString()));
    for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
      all.add("extends " + parent.getName());
    }
    Arrays.stream(type.getConstructors()).map(Constructor::toGenericString).forEach(all::add);
    Arrays.stream(type.getMethods()).map(Method::toGenericString).forEach(all::add);
    return all;
  }
}
