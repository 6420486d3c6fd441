package org.pointlaw.internal.plan;

import java.util.List;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.statistics.Levels;

/** How a problem will be solved, be it a scalar equation or a system. */
public sealed interface Approach permits Plan, SystemPlan {
  Problem problem();

  Method method();

  Stepping stepping();

  /** Why this method, and whether it holds. */
  String reason();

  /** What is known beforehand to limit the result. */
  List<String> warnings();

  /** Where each component's law is reported. */
  List<Levels> componentLevels();

  /** The same approach with other levels for each component. */
  Approach withLevels(List<Levels> others);

  /** Holds all but a sliver of a component's values. */
  Interval bulk(int component);

  double shockProbability(double time);

  /** The bytes of heap that the run needs. */
  double memory();
}
