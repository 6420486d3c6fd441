package org.pointlaw.internal.plan;

import java.util.Optional;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Method;

/** A conservation law is sampled, by the central-upwind flux. */
record LawMethods(LawStudy study) implements Methods {
  private String whyNotDirect() {
    return (study.problem().equations().size() > 1
            ? "the law has no closed equation, since "
            : "direct methods need a flux in u alone and open ends, and here ")
        + study.obstacle();
  }

  @Override
  public Optional<String> objection(Method method) {
    return Methods.when(method != Method.MONTE_CARLO, whyNotDirect() + "; use monte-carlo");
  }

  @Override
  public Optional<String> objection(Method method, Scheme scheme) {
    Optional<String> why =
        switch (scheme) {
          case UPWIND, CENTRAL_UPWIND -> Optional.empty();
          case APPENDIX -> Optional.of("it is a scheme for the density of a scalar equation");
          case WENO5, EXACT -> Optional.of(study.obstacle());
        };
    return why.map(reason -> reason + "; use central-upwind");
  }

  @Override
  public Method automatic() {
    return Method.MONTE_CARLO;
  }

  @Override
  public Verdict verdict(Method method) {
    return new Verdict("valid at all times; " + whyNotDirect(), "");
  }
}
