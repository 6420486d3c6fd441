package org.pointlaw.internal.run.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.cpu.CpuBackend;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.method.Job;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.Planner;
import org.pointlaw.internal.plan.Study;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.result.Errors;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Levels;
import org.pointlaw.internal.result.statistics.PiecewiseCdf;
import org.pointlaw.internal.support.parallel.Workers;

/** The error of a stencil for the law itself, from the same run with half the cells and levels. */
final class CoarserLaws {
  /** An error of order p is 1 / (2^p − 1) times the difference: 1/3 where smooth, 1.7 at a jump. */
  private static final double SAFETY = 1.3;

  /** A CDF has kinks and jumps where its moments are smooth, and converges more slowly there. */
  private static final double OF_PROBABILITIES = 2;

  /** The coarse cells on either side that share an estimate. */
  private static final int NEIGHBOURS = 1;

  private CoarserLaws() {}

  /** Empty if that run is refused. */
  static Optional<List<Errors[][]>> errors(
      Plan<?> plan, List<PointLaw[][]> laws, Function<Plan<?>, Job> jobs) {
    Workers workers = plan.study().workers();
    try (Backend cpu = new CpuBackend(workers)) {
      Plan<?> coarse = new Planner(Study.of(coarser(plan), workers)).plan();
      List<PointLaw[][]> others = jobs.apply(coarse).run(cpu, Observer.SILENT).components();
      List<Errors[][]> errors = new ArrayList<>();
      for (int k = 0; k < laws.size(); k++) {
        Levels own = plan.reportedLevels().get(k);
        Levels its = coarse.reportedLevels().get(k);
        PointLaw[][] fine = laws.get(k);
        PointLaw[][] other = others.get(k);
        errors.add(
            workers.fill(
                new Errors[fine.length][], time -> row(fine[time], own, other[time], its)));
      }
      return Optional.of(errors);
    } catch (InvalidInputException refused) {
      return Optional.empty();
    }
  }

  private static Problem coarser(Plan<?> plan) {
    Problem problem = plan.problem();
    Map<String, Interval> ranges = new HashMap<>();
    for (int k = 0; k < plan.levels().size(); k++) {
      ranges.put(problem.output().nameOf(k), plan.levels().get(k).range());
    }
    Settings named =
        problem.settings().naming(plan.method(), plan.stepping().scheme(), plan.stepping().theta());
    return problem.withRanges(ranges).with(named).halved();
  }

  private static Errors[] row(PointLaw[] fine, Levels own, PointLaw[] coarse, Levels its) {
    double ratio = (double) fine.length / coarse.length;
    double[] levels = own.values();
    double[] compared = its.values();
    Errors[] differences = new Errors[coarse.length];
    for (int cell = 0; cell < coarse.length; cell++) {
      double place = (cell + 0.5) * ratio - 0.5;
      int left = (int) place;
      Between between =
          new Between(
              fine[left], fine[Math.min(left + 1, fine.length - 1)], place - left, coarse[cell]);
      double[] cdf = between.values(PointLaw::cdf);
      double[] other = new PiecewiseCdf(compared, coarse[cell].cdf()).at(levels);
      double largest = 0;
      for (int k = 0; k < cdf.length; k++) {
        largest = Math.max(largest, Math.abs(cdf[k] - other[k]));
      }
      double[] moments = between.differences(law -> new double[] {law.mean(), law.variance()});
      differences[cell] =
          new Errors(
              moments[0],
              moments[1],
              OF_PROBABILITIES * largest,
              enlarged(between.differences(PointLaw::quantiles)),
              enlarged(between.differences(PointLaw::exceedance)));
    }
    Errors[] spread = Errors.spread(differences, NEIGHBOURS, SAFETY);
    Errors[] errors = new Errors[fine.length];
    Arrays.setAll(errors, cell -> spread[(int) ((cell + 0.5) / ratio)]);
    return errors;
  }

  private static double[] enlarged(double[] differences) {
    return Arrays.stream(differences).map(each -> OF_PROBABILITIES * each).toArray();
  }

  /** A coarse cell's law, and the fine ones on either side of its centre. */
  private record Between(PointLaw left, PointLaw right, double share, PointLaw coarse) {
    double[] values(Function<PointLaw, double[]> part) {
      double[] from = part.apply(left);
      double[] to = part.apply(right);
      return IntStream.range(0, from.length)
          .mapToDouble(i -> from[i] + share * (to[i] - from[i]))
          .toArray();
    }

    double[] differences(Function<PointLaw, double[]> part) {
      double[] own = values(part);
      double[] other = part.apply(coarse);
      Arrays.setAll(own, i -> Math.abs(own[i] - other[i]));
      return own;
    }
  }
}
