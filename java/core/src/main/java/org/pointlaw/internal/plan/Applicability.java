package org.pointlaw.internal.plan;

import java.util.Optional;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Method;

/** Why a method or a scheme can't solve a problem, and what to use instead. */
public final class Applicability {
  private final Study study;
  private final Problem problem;
  private final Equation equation;

  public Applicability(Study study) {
    this.study = study;
    problem = study.problem();
    equation = problem.equation();
  }

  /** Empty if the method applies. A direct method applies past a shock too, with a warning. */
  public Optional<String> objection(Method method) {
    return switch (method) {
      case AUTO -> Optional.empty();
      case CHARACTERISTICS ->
          study
              .marginals()
              .entangled()
              .filter(key -> equation.randomVelocity().isEmpty())
              .map(
                  key ->
                      key
                          + " shares a random variable with the equation, and has no closed-form law"
                          + " in the others; use monte-carlo");
      case CDF, PDF, QUANTILE ->
          when(
              equation.isRandom()
                  && (method == Method.QUANTILE
                      || equation.hasSource()
                      || equation.randomVelocity().isEmpty()),
              "the equation itself is random; use "
                  + (study.hasSamples() ? "monte-carlo or characteristics" : "characteristics"));
      case MONTE_CARLO ->
          when(
              !study.hasSamples(),
              problem.initial().key()
                  + " gives the law at each place but no samples; give initial.u, or use"
                  + " characteristics or quantile");
    };
  }

  /** Empty if the scheme applies, with a method that does. */
  public Optional<String> objection(Method method, Scheme scheme) {
    if (method == Method.CHARACTERISTICS) {
      return when(
          scheme != Scheme.EXACT, "characteristics need no stencil; use cdf or pdf for one");
    }
    if (method.solvesSamples()) {
      return scheme == Scheme.EXACT
          ? objectionToExact().map(reason -> reason + "; use central-upwind")
          : when(scheme == Scheme.APPENDIX, "it is a scheme for the density; use central-upwind");
    }
    return switch (scheme) {
      case EXACT ->
          Optional.of("cdf and pdf need a stencil; use central-upwind, or characteristics");
      case APPENDIX -> when(equation.hasSource(), "it has no source term; use central-upwind");
      case WENO5 ->
          when(
              equation.hasSource() || (method == Method.PDF && equation.canShock()),
              "it needs levels that are independent of each other; use central-upwind");
      case UPWIND, CENTRAL_UPWIND -> Optional.empty();
    };
  }

  private Optional<String> objectionToExact() {
    if (!equation.canShock()) {
      return Optional.empty();
    }
    return when(equation.hasSource(), "a nonlinear flux with a source has no exact formula")
        .or(
            () ->
                when(
                    problem.domain().hasInflow(),
                    "a nonlinear flux with inflow has no exact formula"))
        .or(
            () ->
                when(
                    study.survey().shape().isMixed(),
                    "the flux is neither convex nor concave on " + study.survey().reach()));
  }

  static Optional<String> when(boolean condition, String reason) {
    return condition ? Optional.of(reason) : Optional.empty();
  }
}
