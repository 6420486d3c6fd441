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

  /** What an independent solution of a few samples showed; empty until one is made. */
  String witness();

  /** The same approach after that, with any warnings that put its validity in doubt. */
  Approach witnessed(String finding, List<String> doubts);

  /** Where each component's law is reported. */
  List<Levels> componentLevels();

  /** The same approach with other levels for each component. */
  Approach withLevels(List<Levels> others);

  /** Holds all but a sliver of a component's values. */
  Interval bulk(int component);

  /** False if a component is known never to pass a value. */
  boolean canExceed(int component, double value);

  double shockProbability(double time);

  /** The bytes of heap that the run needs. */
  double memory();
}
