package org.pointlaw.internal.plan;

import static org.pointlaw.internal.plan.Methods.when;

import java.util.Optional;
import org.pointlaw.internal.plan.marginal.LawField;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.InitialData;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.sampling.Quadrature;
import org.pointlaw.internal.support.io.Text;

/** The methods for a scalar equation. A direct one applies past a shock too, with a warning. */
final class ScalarMethods implements Methods {
  /** An equation with no more outcomes than this is solved for each, and not sampled. */
  private static final int FEW_OUTCOMES = 32;

  private final ScalarStudy study;
  private final Problem problem;
  private final Equation equation;
  private boolean tracingIsTooLong;

  ScalarMethods(ScalarStudy study) {
    this.study = study;
    problem = study.problem();
    equation = study.equation();
  }

  @Override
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
                  + (problem.hasSamples() ? "monte-carlo or characteristics" : "characteristics"));
      case MONTE_CARLO ->
          when(
              !problem.hasSamples(),
              problem.initial().key()
                  + " gives the law at each place but no samples; give initial.u, or use"
                  + " characteristics or quantile");
    };
  }

  @Override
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
                    "the flux is neither convex nor concave on " + study.survey().extremeRange()));
  }

  @Override
  public Method automatic() {
    Settings settings = problem.settings();
    Scheme scheme = settings.scheme();
    boolean direct =
        !problem.hasSamples()
            || (study.isFreeOfShocks()
                && (!equation.isRandom() || (scheme == null && tracingBeatsSampling()))
                && !(needsTable() && study.marginals().tooBusyForATable().isPresent()));
    if (!direct || (settings.tolerance() != null && problem.hasSamples())) {
      return Method.MONTE_CARLO;
    }
    if (scheme == null || scheme == Scheme.EXACT) {
      return Method.CHARACTERISTICS;
    }
    Method stencil = scheme == Scheme.APPENDIX ? Method.PDF : Method.CDF;
    return objection(stencil, scheme).isEmpty() || !problem.hasSamples()
        ? stencil
        : Method.MONTE_CARLO;
  }

  /**
   * Of a random equation. Its few outcomes can be summed over. And where samples would need a
   * stencil, characteristics are exact, and mostly cheap enough for a whole quadrature rule.
   */
  private boolean tracingBeatsSampling() {
    if (study.marginals().entangled().isPresent()) {
      return false;
    }
    if (Quadrature.outcomes(problem.variables(), equation.randomVariables()) <= FEW_OUTCOMES) {
      return true;
    }
    boolean sparesAStencil = objectionToExact().isPresent();
    tracingIsTooLong = sparesAStencil && equation.hasSource() && !TracingCost.isAffordable(study);
    return sparesAStencil && !tracingIsTooLong;
  }

  private boolean needsTable() {
    return equation.canShock() || equation.isRandom();
  }

  @Override
  public Verdict verdict(Method method) {
    Verdict verdict = Verdict.of(study, method);
    return tracingIsTooLong ? new Verdict(verdict.reason() + TracingCost.TOO_LONG, "") : verdict;
  }

  /** Data may change more often than a table, or the exact solver of a flux, can follow. */
  @Override
  public Optional<String> doubt(Method method, Scheme scheme) {
    Optional<String> key = Optional.empty();
    if (method == Method.MONTE_CARLO) {
      boolean cuts = scheme == Scheme.EXACT && equation.canShock();
      key = cuts ? study.survey().curve().unresolved(study.survey().medians()) : key;
    } else if (method != Method.CHARACTERISTICS || needsTable()) {
      key = study.marginals().tooBusyForATable();
    }
    return key.map(
        name ->
            "%s changes too often for method %s to follow it all"
                .formatted(name, Text.keyword(method)));
  }

  @Override
  public boolean hasExactMoments(Method method) {
    return method == Method.CHARACTERISTICS
        && equation.isLinear()
        && !equation.isRandom()
        && !(problem.initial() instanceof InitialData.Cdf)
        && study.marginals().all().stream().noneMatch(LawField::isTabulated);
  }
}
