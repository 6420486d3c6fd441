package org.pointlaw.internal.plan;

import java.util.List;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.sampling.Quadrature;
import org.pointlaw.internal.result.statistics.Levels;
import org.pointlaw.internal.scheme.Stepping;

/**
 * How a problem will be solved.
 *
 * @param levels by observable, and then by quantity
 * @param reason why this method, and whether it holds
 * @param warnings what is known beforehand to limit the result
 * @param witness what an independent solution of a few samples showed; empty until one is made
 */
public record Plan<S extends Study>(
    S study,
    Method method,
    Stepping stepping,
    List<Levels> levels,
    String reason,
    List<String> warnings,
    String witness) {

  public Problem problem() {
    return study.problem();
  }

  /** The same plan, for a method that needs to know what kind of study it has. */
  public <T extends Study> Plan<T> of(T same) {
    return new Plan<>(same, method, stepping, levels, reason, warnings, witness);
  }

  public Plan<S> withLevels(List<Levels> others) {
    return new Plan<>(study, method, stepping, others, reason, warnings, witness);
  }

  /** The same plan with a witness's finding, and any warnings that put its validity in doubt. */
  public Plan<S> witnessed(String finding, List<String> doubts) {
    List<String> all = Stream.concat(warnings.stream(), doubts.stream()).toList();
    return new Plan<>(
        study, method, stepping, levels, Verdict.doubted(reason, doubts), all, finding);
  }

  /** The same plan, with a warning that does not bear on its own validity. */
  public Plan<S> warning(String warning) {
    List<String> all = Stream.concat(Stream.of(warning), warnings.stream()).toList();
    return new Plan<>(study, method, stepping, levels, reason, all, witness);
  }

  /** The levels of the observables that the result holds, and then of the quantities. */
  public List<Levels> reportedLevels() {
    return problem().output().withLaws().stream().map(levels::get).toList();
  }

  /**
   * The number of separate values that stand for a continuous law, if they alone make it: members,
   * a column of data, or the conditions of a random flux. Else 0.
   */
  public long separateValues() {
    SortedSet<Integer> used = problem().usedVariables();
    List<RandomVariable> variables = problem().variables();
    if (!problem().hasSamples() || !(study instanceof ScalarStudy || method.solvesSamples())) {
      return 0;
    }
    int measured = used.size() == 1 ? variables.get(used.first()).distribution().measurements() : 0;
    if (measured == 0 && method == Method.CHARACTERISTICS && study instanceof ScalarStudy scalar) {
      boolean conditionsAlone =
          scalar.equation().canShock()
              && used.equals(scalar.equation().randomVariables())
              && Quadrature.outcomes(variables, used) > scalar.conditions();
      return conditionsAlone ? scalar.conditions() : 0;
    }
    return measured;
  }

  /** The bytes of heap that the run needs. */
  public double memory() {
    return Memory.needed(problem(), method);
  }
}
