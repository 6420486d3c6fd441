package org.pointlaw.internal.plan;

import java.util.List;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.statistics.Levels;

/**
 * How a scalar equation will be solved.
 *
 * @param reason why this method, and whether it holds
 * @param warnings what is known beforehand to limit the result
 */
public record Plan(
    Study study,
    Method method,
    Stepping stepping,
    Levels levels,
    String reason,
    List<String> warnings)
    implements Approach {

  @Override
  public Problem problem() {
    return study.problem();
  }

  @Override
  public List<Levels> componentLevels() {
    return List.of(levels);
  }

  @Override
  public Plan withLevels(List<Levels> others) {
    return new Plan(study, method, stepping, others.get(0), reason, warnings);
  }

  @Override
  public Interval bulk(int component) {
    return study.survey().bulk();
  }

  @Override
  public double shockProbability(double time) {
    return study.breaking().probability(time);
  }

  @Override
  public double memory() {
    return Memory.needed(problem(), method);
  }
}
