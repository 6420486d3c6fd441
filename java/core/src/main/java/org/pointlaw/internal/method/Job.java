package org.pointlaw.internal.method;

import java.util.Map;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.result.PointLaw;

/** A method, prepared for a plan. Making one does the checks that must precede the long work. */
interface Job {
  /** The laws by time and cell, and facts about the run for the result's attributes. */
  record Outcome(PointLaw[][] laws, Map<String, String> facts) {}

  Outcome run(Backend backend, Observer observer);

  static Job of(Plan plan) {
    return switch (plan.method()) {
      case CHARACTERISTICS -> new Characteristics(plan);
      case CDF, PDF -> new GridStencil(plan);
      case QUANTILE, MONTE_CARLO -> new Sampling(plan);
      case AUTO -> throw new IllegalArgumentException("a plan names its method");
    };
  }
}
