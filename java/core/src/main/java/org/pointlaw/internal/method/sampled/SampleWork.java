package org.pointlaw.internal.method.sampled;

import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.method.Job;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.method.Work;
import org.pointlaw.internal.result.statistics.Tallies;
import org.pointlaw.internal.support.io.Text;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.state.Snapshot;

/** Tallies a span of samples, or as many as bring the error within a tolerance. */
final class SampleWork implements Work {
  private static final long FIRST_ROUND = 1024;

  private final Sampling source;
  private final Span span;
  private final TalliedSamples tallied;
  private final @Nullable Double tolerance;

  SampleWork(Sampling source, Span span, TalliedSamples tallied, @Nullable Double tolerance) {
    this.source = source;
    this.span = span;
    this.tallied = tallied;
    this.tolerance = tolerance;
  }

  @Override
  public void load(Span savedSpan, Snapshot saved) {
    long done = saved.count("done");
    long savedTotal = saved.count("total");
    if (savedTotal < Tallies.PILOT && savedTotal != source.units()) {
      return; // Its bins came from a shorter pilot than this run's, and it is quickly redone.
    }
    if (!tallied.hasBins() && done > span.size()) {
      throw new InvalidInputException(
          "it holds %s samples, and this run asks for only %s; give --samples %s or more"
              .formatted(done, span.size(), done));
    }
    tallied.load(saved);
  }

  @Override
  public void complete(Backend backend, Observer observer, Runnable pause) {
    source.solving(
        backend,
        solver -> {
          if (tolerance == null) {
            grow(
                span.end(),
                span.size() - tallied.size(),
                source.units() / 2,
                solver,
                observer,
                pause);
          } else {
            growToTolerance(tolerance, solver, observer, pause);
          }
        });
  }

  /** In rounds that double the samples. Those that saved work has been through are skipped. */
  private void growToTolerance(
      double tolerance, SampleSolver solver, Observer observer, Runnable pause) {
    for (long round = FIRST_ROUND; ; round *= 2) {
      long target = Math.min(round, span.end());
      if (target >= tallied.size()) {
        long half = round == FIRST_ROUND ? target / 2 : round / 2;
        grow(target, target - tallied.size(), half, solver, observer, pause);
        if (tallied.error() <= tolerance || target == span.end()) {
          return;
        }
      }
    }
  }

  private void grow(
      long target, long count, long half, SampleSolver solver, Observer observer, Runnable pause) {
    if (count == 0) {
      return;
    }
    tallied.divideAt(half);
    int pilotSize = tallied.hasBins() ? 0 : (int) Math.min(Tallies.PILOT, source.units());
    long solves = pilotSize + Math.max(0, Math.min(count, target - pilotSize));
    try (Progress progress = observer.start("sampling", solves)) {
      progress.resumeAfter(tallied.size());
      if (pilotSize > 0) {
        // Every span solves the same pilot, and so they agree on the bins without a word.
        double[][] pilot = solver.solve(0, pilotSize, progress);
        tallied.layOut(pilot);
        tallied.takeFrom(pilot, target);
      }
      tallied.growTo(target, solver, progress, pause);
    }
  }

  @Override
  public Snapshot snapshot() {
    return tallied.snapshot();
  }

  @Override
  public Job.Outcome outcome(Observer observer) {
    if (tolerance != null && !(tallied.error() <= tolerance)) {
      observer.warn(
          "the tolerance %s was not reached: with the ceiling of %s samples the CDF's estimated error is %s. Raise --samples"
              .formatted(Text.number(tolerance), span.end(), Text.number(tallied.error(), 2)));
    }
    return source.outcome(tallied);
  }
}
