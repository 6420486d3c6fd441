package org.pointlaw.internal.method;

import java.util.List;
import java.util.Map;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.result.JointVariable;
import org.pointlaw.internal.result.PointLaw;

/** A method, prepared for a plan. Making one does the checks that must precede the long work. */
interface Job {
  /**
   * What a method found.
   *
   * @param components the laws by component, time and cell
   * @param facts about the run, for the result's attributes
   */
  record Outcome(
      List<PointLaw[][]> components, List<JointVariable> joint, Map<String, String> facts) {
    /** Of a scalar equation. */
    Outcome(PointLaw[][] laws, Map<String, String> facts) {
      this(List.<PointLaw[][]>of(laws), List.of(), facts);
    }

    Outcome with(List<JointVariable> others) {
      return new Outcome(components, others, facts);
    }
  }

  Outcome run(Backend backend, Observer observer);

  static Job of(Approach approach) {
    if (approach instanceof SystemPlan plan) {
      return switch (plan.method()) {
        case CHARACTERISTICS -> new SystemCharacteristics(plan);
        case PDF -> new TwoPointStencil(plan);
        default -> new SystemSampling(plan);
      };
    }
    Plan plan = (Plan) approach;
    return switch (plan.method()) {
      case CHARACTERISTICS ->
          plan.study().marginals().entangled().isPresent()
              ? new RandomVelocity(plan)
              : new Characteristics(plan);
      case CDF, PDF ->
          plan.problem().equation().isRandom() ? new RandomVelocity(plan) : new GridStencil(plan);
      case QUANTILE, MONTE_CARLO -> new Sampling(plan);
      case AUTO -> throw new IllegalArgumentException("a plan names its method");
    };
  }
}
