package org.pointlaw.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.distribution.Distribution;
import org.pointlaw.internal.problem.distribution.EmpiricalFamily;
import org.pointlaw.internal.result.PointLaw;

/** A random variable whose law is a column of data. */
class EmpiricalLawTest {
  @TempDir Path folder;

  private Toml withColumn(Toml problem, double[] values) throws IOException {
    String rows =
        Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining("\n"));
    Path file = Files.writeString(folder.resolve("k.csv"), "k\n" + rows);
    return problem.raw("random.k", "{ file = '" + file + "' }").raw("domain.cells", "8");
  }

  @ParameterizedTest
  @CsvSource({"-9, 0", "0.99, 0", "1, 0.5", "2.9, 0.5", "3, 0.75", "7, 1", "1e9, 1"})
  void theCdfCountsTies(double level, double share) {
    Distribution law = EmpiricalFamily.lawOf(new double[] {7, 1, 3, 1});
    assertThat(law.cdf(Expr.of(level)).value()).isEqualTo(share);
  }

  @ParameterizedTest
  @CsvSource({"1e-300, 1", "0.5, 1", "0.500001, 3", "0.75, 3", "0.76, 7", "1, 7"})
  void aQuantileIsTheLeastValueThatReachesItsProbability(double probability, double value) {
    Distribution law = EmpiricalFamily.lawOf(new double[] {7, 1, 3, 1});
    assertThat(law.quantile(Expr.of(probability)).value()).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "20, characteristics, 1e-9",
    "1000, characteristics, 1e-4",
    "1000, monte-carlo --samples 1024, 1e-3",
    "1000, quantile, 5e-3",
    "150, cdf, 5e-3",
    "150, pdf, 1e-2"
  })
  void everyMethodCarriesIt(int count, String method, double bound) throws IOException {
    double[] k = new Random(1).doubles(count).map(v -> v * v).toArray();
    double mean = Arrays.stream(k).average().orElseThrow();
    Run run = Run.of(withColumn(Toml.velocity("0.4").initial("k + x/9"), k), "--method " + method);
    assertThat(run.error(PointLaw::mean, x -> mean + (x - 0.1) / 9)).isLessThan(bound);
    assertThat(run.attribute("data_files")).endsWith("k.csv");
  }

  @Test
  void itMayBeInTheEquation() throws IOException {
    double[] k = new Random(2).doubles(150).toArray();
    Toml problem = Toml.velocity("0").source("-k*u").initial("1 + w");
    double mean = 1.5 * Arrays.stream(k).map(v -> Math.exp(-v / 4)).average().orElseThrow();
    assertThat(Run.of(withColumn(problem, k), "").error(PointLaw::mean, x -> mean))
        .isLessThan(1e-4);
  }

  @Test
  void aFieldIsNotAColumn() {
    Toml problem = Toml.velocity("1").initial("w").raw("random.'g(x)'", "{ file = 'g.csv' }");
    assertThatThrownBy(() -> Run.parse(problem, "")).hasMessageContaining("initial.ensemble");
  }
}
