package org.pointlaw.internal.plan;

import java.util.List;
import java.util.stream.Stream;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.statistics.Levels;

/** How a system will be solved. */
public record SystemPlan(
    SystemStudy study,
    Method method,
    Stepping stepping,
    List<Levels> componentLevels,
    String reason,
    List<String> warnings,
    String witness)
    implements Approach {

  @Override
  public Problem problem() {
    return study.problem();
  }

  @Override
  public SystemPlan withLevels(List<Levels> others) {
    return new SystemPlan(study, method, stepping, others, reason, warnings, witness);
  }

  @Override
  public SystemPlan witnessed(String finding, List<String> doubts) {
    return new SystemPlan(
        study,
        method,
        stepping,
        componentLevels,
        Verdict.doubted(reason, doubts),
        Stream.concat(warnings.stream(), doubts.stream()).toList(),
        finding);
  }

  @Override
  public Interval bulk(int component) {
    return study.bulks().get(component);
  }

  @Override
  public boolean canExceed(int component, double value) {
    return value < bulk(component).high() || !RandomVariable.areBounded(problem().variables());
  }

  @Override
  public double shockProbability(double time) {
    return 0;
  }

  @Override
  public double memory() {
    return Memory.needed(problem(), method);
  }
}
