package org.pointlaw.internal.run.convergence;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.QuantityLaw;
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
    // A study measures the errors itself, and reads no indices.
    Options plain = Options.NONE.with(Option.NO_ERRORS, true).with(Option.SENSITIVITY, false);
    this.problem = changes -> problem.apply(plain.over(changes));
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
    return solveOnLevelsOf(Selection.withQuantities(other), changes);
  }

  /** The same for the quantities alone, whose levels move with the samples too. */
  Result solveWithQuantitiesLike(Result other, Options changes) {
    return solveOnLevelsOf(
        other.quantities().stream().map(QuantityLaw::asComponent).toList(), changes);
  }

  private Result solveOnLevelsOf(List<ComponentLaw> laws, Options changes) {
    Problem changed = problem.apply(changes);
    Map<String, Interval> ranges = new HashMap<>(changed.output().ranges());
    for (ComponentLaw component : laws) {
      double[] levels = component.levels();
      ranges.put(component.name(), new Interval(levels[0], levels[levels.length - 1]));
    }
    return Engine.solve(changed.withRanges(ranges), Observer.SILENT);
  }

  Progress start(long units) {
    return observer.start("converging", units);
  }

  /** Every run would warn of much the same, so one speaks for all. */
  void passOnWarnings(Result result) {
    Selection.warnings(result).forEach(observer::warn);
  }
}
