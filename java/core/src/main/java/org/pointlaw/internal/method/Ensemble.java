package org.pointlaw.internal.method;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.statistics.EmpiricalLaw;
import org.pointlaw.internal.statistics.Levels;
import org.pointlaw.internal.statistics.Tallies;

/** The first samples of a job, tallied, and an estimate of their CDF's error. */
final class Ensemble {
  /** One difference is a noisy measure of an error; this multiple of it seldom falls short. */
  private static final double SAFETY = 2.5;

  private final SampleSolver solver;
  private final Levels levels;
  private final Workers workers;
  private @Nullable Tallies tallies;
  private long size;
  private double error = 1;

  Ensemble(SampleSolver solver, Levels levels, Workers workers) {
    this.solver = solver;
    this.levels = levels;
    this.workers = workers;
  }

  long size() {
    return size;
  }

  Tallies tallies() {
    return Objects.requireNonNull(tallies);
  }

  /**
   * An estimate of the CDF's largest sampling error over all times, cells and levels, from how far
   * the second half of the samples moved it.
   */
  double error() {
    return error;
  }

  void growTo(long target, Observer observer) {
    try (Progress progress = observer.start("sampling", target - size)) {
      long half = Math.max(size, target / 2);
      double[][] pilot = tallies == null ? startTallies(target, progress) : new double[0][];
      add(pilot, half, progress);
      double[][] before = workers.fill(new double[tallies().points()][], this::cdf);
      add(pilot, target, progress);
      double moved =
          half == 0 ? 1 : largestChange(before) * Math.sqrt((double) half / (target - half));
      error = Math.min(1, SAFETY * moved + 1.0 / target);
    }
  }

  private double[][] startTallies(long target, Progress progress) {
    double[][] pilot = solver.solve(0, (int) Math.min(Tallies.PILOT, target), progress);
    tallies = new Tallies(levels, pilot, workers);
    return pilot;
  }

  /** Adds samples up to {@code end}: those of the pilot as they are, and the rest by solving. */
  private void add(double[][] pilot, long end, Progress progress) {
    long known = pilot.length == 0 ? size : Math.max(size, Math.min(end, pilot[0].length));
    long first = size;
    workers.forEach(
        pilot.length,
        point -> {
          for (long sample = first; sample < known; sample++) {
            tallies().get(point).accept(sample, pilot[point][(int) sample]);
          }
        });
    if (end > known) {
      solver.accumulate(known, end - known, tallies(), progress);
    }
    size = end;
  }

  private double largestChange(double[][] before) {
    double largest = 0;
    for (int point = 0; point < before.length; point++) {
      double[] now = cdf(point);
      for (int k = 0; k < now.length; k++) {
        largest = Math.max(largest, Math.abs(now[k] - before[point][k]));
      }
    }
    return largest;
  }

  private double[] cdf(int point) {
    return new EmpiricalLaw(levels, tallies().get(point)).cdf();
  }
}
