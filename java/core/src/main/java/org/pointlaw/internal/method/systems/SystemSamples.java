package org.pointlaw.internal.method.systems;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.backend.SystemSolver;
import org.pointlaw.internal.method.sampled.SampleFaults;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.plan.Memory;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.SystemPlan;
import org.pointlaw.internal.plan.SystemStudy;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.sampling.Draws;
import org.pointlaw.internal.sampling.PointSet;
import org.pointlaw.internal.statistics.Tallies;
import org.pointlaw.internal.statistics.Tally;
import org.pointlaw.internal.survey.Survey;
import org.pointlaw.internal.system.Diagonalisation;

/** Solves samples of a system on a back end, and tallies them on the host, a round at a time. */
final class SystemSamples implements SampleSolver {
  private static final int FEWEST_IN_A_ROUND = 16;
  private static final int MOST_IN_A_ROUND = 2048;
  private static final int ROUNDS_PER_LEG = 4;

  private final SystemStudy study;
  private final Workers workers;
  private final PointSet points;
  private final Draws draws;
  private final int roundSize;

  /** A job and a solver for each wave, if the waves are independent. */
  private final List<SampleJob> waveJobs = new ArrayList<>();

  private final List<SampleSolver> waveSolvers = new ArrayList<>();

  /** The job of the whole system, and its solver, if they are not. */
  private record Whole(SystemJob job, SystemSolver solver) {}

  private final @Nullable Whole whole;

  SystemSamples(SystemPlan plan, PointSet points, Backend backend) {
    this.points = points;
    study = plan.study();
    workers = study.workers();
    Problem problem = plan.problem();
    draws = new Draws(problem.variables());
    double[] times = problem.output().times();
    long bytes =
        (long) Double.BYTES * study.system().size() * times.length * problem.domain().cells();
    roundSize =
        Integer.highestOneBit(
            (int)
                Math.max(FEWEST_IN_A_ROUND, Math.min(MOST_IN_A_ROUND, Memory.ROUND_BYTES / bytes)));
    SystemJob job = study.hasWaves() ? null : study.job(problem.domain(), plan.stepping(), times);
    whole = job == null ? null : new Whole(job, backend.open(job));
    for (int wave = 0; wave < study.models().size(); wave++) {
      Survey survey = study.surveys().get(wave);
      waveJobs.add(
          Plan.sampleJob(survey, study.models().get(wave), points, plan.stepping(), times));
    }
    try {
      waveJobs.forEach(each -> waveSolvers.add(backend.open(each)));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public double[][] solve(long first, int count, Progress progress) {
    Diagonalisation matrix = study.diagonalisation();
    if (matrix.needsSpotChecks()) {
      workers.forEach(count, n -> matrix.spotCheck(first + n, draws.sample(points, first + n)));
    }
    if (whole == null) {
      return addedUp(first, count, progress);
    }
    double[][] variables = workers.fill(new double[count][], n -> draws.sample(points, first + n));
    try {
      return whole.solver.solve(first, variables, progress);
    } catch (SampleFault fault) {
      double[] w = variables[(int) (fault.sample() - first)];
      throw study.explain(fault, whole.job, w, "sample " + fault.sample());
    }
  }

  private double[][] addedUp(long first, int count, Progress progress) {
    int places = waveJobs.get(0).outputPoints();
    double[][] sums = new double[waveJobs.size() * places][count];
    for (int wave = 0; wave < waveJobs.size(); wave++) {
      double[][] values = solveWave(wave, first, count, wave == 0 ? progress : Progress.SILENT);
      int own = wave;
      workers.forEach(
          places,
          place -> {
            for (int k = 0; k < waveJobs.size(); k++) {
              double share = study.waves().share(k, own);
              double[] sum = sums[k * places + place];
              for (int n = 0; n < count && share != 0; n++) {
                sum[n] += share * values[place][n];
              }
            }
          });
    }
    return sums;
  }

  private double[][] solveWave(int wave, long first, int count, Progress progress) {
    try {
      return waveSolvers.get(wave).solve(first, count, progress);
    } catch (SampleFault fault) {
      throw SampleFaults.explain(fault, waveJobs.get(wave));
    }
  }

  @Override
  public void accumulate(long first, long count, Tallies tallies, Progress progress) {
    for (long done = 0; done < count; done += roundSize) {
      long start = first + done;
      int size = (int) Math.min(roundSize, count - done);
      double[][] values = solve(start, size, progress);
      workers.forEach(
          values.length,
          point -> {
            Tally tally = tallies.get(point);
            for (int n = 0; n < size; n++) {
              tally.accept(start + n, values[point][n]);
            }
          });
      tallies.joint().accept(values, 0, size, workers);
    }
  }

  @Override
  public long samplesPerLeg() {
    return (long) ROUNDS_PER_LEG * roundSize;
  }

  @Override
  public void close() {
    waveSolvers.forEach(SampleSolver::close);
    if (whole != null) {
      whole.solver.close();
    }
  }
}
