package org.pointlaw.internal.run.convergence;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.Selection;
import org.pointlaw.internal.run.Engine;
import org.pointlaw.internal.support.parallel.Progress;

/** Runs of one problem under changed options. */
final class Trials {
  private final Function<Options, Problem> problem;
  private final Observer observer;
  private final Problem base;

  Trials(Function<Options, Problem> problem, Observer observer) {
    this.problem = problem;
    this.observer = observer;
    base = problem.apply(Options.NONE);
  }

  /** So many sizes, each twice the one before, that end at the largest but start no lower. */
  static long[] doublings(long least, long largest, int count) {
    long top = Math.max(largest, 4 * least);
    return LongStream.range(0, count).map(i -> top >> i).filter(n -> n >= least).sorted().toArray();
  }

  /** The problem as the user gave it. */
  Problem base() {
    return base;
  }

  /** Refuses now a run that would be refused later. */
  void check(Options changes) {
    Engine.check(problem.apply(changes), plan -> {});
  }

  Result solve(Options changes) {
    return Engine.solve(problem.apply(changes), Observer.SILENT);
  }

  /** Solves on another result's levels; those found from the data move a little with the cells. */
  Result solveLike(Result other, Options changes) {
    Map<String, Interval> ranges = new HashMap<>();
    for (ComponentLaw component : other.components()) {
      double[] levels = component.levels();
      ranges.put(component.name(), new Interval(levels[0], levels[levels.length - 1]));
    }
    return Engine.solve(problem.apply(changes).withRanges(ranges), Observer.SILENT);
  }

  Progress start(long units) {
    return observer.start("converging", units);
  }

  /** Every run would warn of much the same, so one speaks for all. */
  void passOnWarnings(Result result) {
    Selection.warnings(result).forEach(observer::warn);
  }
}
