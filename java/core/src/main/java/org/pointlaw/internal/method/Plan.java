package org.pointlaw.internal.method;

import java.util.List;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.statistics.Levels;

/**
 * How a problem will be solved.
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
    List<String> warnings) {

  public Problem problem() {
    return study.problem();
  }

  Plan withLevels(Levels others) {
    return new Plan(study, method, stepping, others, reason, warnings);
  }
}
