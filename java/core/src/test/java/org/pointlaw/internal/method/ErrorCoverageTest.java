package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.method.KnownLaws.Known;
import org.pointlaw.internal.result.Errors;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Sorted;

/**
 * The stated errors against exact laws. With {@code -Dcoverage=20} it takes twenty seeds and a
 * finer reference, and prints the figures of docs/errors.md.
 */
class ErrorCoverageTest {
  private static final int SEEDS = Integer.getInteger("coverage", 1);
  private static final int NODES = SEEDS > 1 ? 100_000 : 2000;
  private static final List<String> STATISTICS =
      List.of("mean", "variance", "cdf", "quantile", "exceedance");

  /** Of one statistic in some runs. A miss within the reference's own accuracy counts as none. */
  private static final class Score {
    int cells;
    int covered;
    double stated;
    double missed;
    double accuracy;

    void add(double error, double miss, double ofReference) {
      cells++;
      covered += miss <= error + ofReference ? 1 : 0;
      stated += error;
      missed += miss;
      accuracy += ofReference;
    }

    double coverage() {
      return (double) covered / cells;
    }

    /** NaN if the run is as accurate as the reference. */
    double ratio() {
      return missed > accuracy ? stated / missed : Double.NaN;
    }
  }

  @Test
  void theErrorsCoverTheTruthWithoutDwarfingIt() {
    List<Score[]> scores = new ArrayList<>();
    for (Known known : KnownLaws.all()) {
      Map<Double, double[]> exact = new HashMap<>();
      for (String options : known.options()) {
        Score[] score = Stream.generate(Score::new).limit(STATISTICS.size()).toArray(Score[]::new);
        for (int seed = 0; seed < SEEDS; seed++) {
          Run run = Run.withErrors(known.problem(), options + " --seed " + seed);
          for (int cell = 0; cell < run.x().length; cell++) {
            score(run, cell, exact.computeIfAbsent(run.x()[cell], x -> values(known, x)), score);
          }
        }
        scores.add(score);
        print(known.name() + " " + options, k -> score[k].coverage(), k -> score[k].ratio());
        assertThat(score[0].coverage()).as(known.name() + " " + options).isGreaterThan(0.8);
      }
    }
    IntToDoubleFunction coverage =
        k -> scores.stream().mapToDouble(each -> each[k].coverage()).average().orElseThrow();
    IntToDoubleFunction ratio = k -> median(scores.stream().mapToDouble(each -> each[k].ratio()));
    print("all " + scores.size(), coverage, ratio);
    for (int k = 0; k < STATISTICS.size(); k++) {
      assertThat(coverage.applyAsDouble(k)).as(STATISTICS.get(k)).isGreaterThan(0.95);
      assertThat(ratio.applyAsDouble(k)).as(STATISTICS.get(k)).isLessThan(k == 0 ? 5 : 8);
    }
  }

  private static double[] values(Known known, double x) {
    return IntStream.range(0, NODES)
        .parallel()
        .mapToDouble(n -> known.solution().applyAsDouble(x, (n + 0.5) / NODES))
        .sorted()
        .toArray();
  }

  private static void score(Run run, int cell, double[] sorted, Score[] score) {
    PointLaw law = run.laws()[cell];
    Errors errors = law.errors();
    double mean = Arrays.stream(sorted).average().orElseThrow();
    double variance =
        Arrays.stream(sorted).map(v -> (v - mean) * (v - mean)).average().orElseThrow();
    double width = sorted[NODES - 1] - sorted[0];
    score[0].add(errors.mean(), Math.abs(law.mean() - mean), width / NODES);
    score[1].add(errors.variance(), Math.abs(law.variance() - variance), width * width / NODES);
    double worst = 0;
    for (int k = 0; k < law.cdf().length; k++) {
      worst = Math.max(worst, Math.abs(law.cdf()[k] - share(sorted, run.levels()[k])));
    }
    score[2].add(errors.cdf(), worst, 1.0 / NODES);
    for (int i = 0; i < law.quantiles().length; i++) {
      int rank = (int) Math.round(run.result().axes().probabilities()[i] * NODES);
      score[3].add(
          errors.quantiles()[i],
          Math.abs(law.quantiles()[i] - sorted[rank]),
          sorted[rank + 1] - sorted[rank - 1]);
    }
    double beyond = 1 - share(sorted, run.result().axes().thresholds()[0]);
    score[4].add(errors.exceedance()[0], Math.abs(law.exceedance()[0] - beyond), 1.0 / NODES);
  }

  private static double share(double[] sorted, double level) {
    return (double) Sorted.countAtMost(sorted, level + 1e-12) / sorted.length;
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted[sorted.length / 2];
  }

  private static void print(String name, IntToDoubleFunction coverage, IntToDoubleFunction ratio) {
    if (SEEDS > 1) {
      System.out.printf(
          "%-80s %s%n",
          name,
          IntStream.range(0, STATISTICS.size())
              .mapToObj(
                  k ->
                      "%s %.3f %5.1f"
                          .formatted(
                              STATISTICS.get(k), coverage.applyAsDouble(k), ratio.applyAsDouble(k)))
              .collect(Collectors.joining(" | ")));
    }
  }
}
