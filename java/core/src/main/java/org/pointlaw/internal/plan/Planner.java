package org.pointlaw.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.marginal.LawField;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.InitialData;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.sampling.Quadrature;
import org.pointlaw.internal.survey.Survey;

/** Chooses what the user left open, and refuses what does not apply. */
public final class Planner {
  static final double DEFAULT_THETA = 1.5;

  /** An equation with no more outcomes than this is solved for each, and not sampled. */
  private static final int FEW_OUTCOMES = 32;

  /** The samples whose data are compared with the cells. */
  static final int SAMPLES_READ = 3;

  private final Study study;
  private final Problem problem;
  private final Settings settings;
  private final Applicability applicability;
  private boolean tracingIsTooLong;

  private Planner(Study study) {
    this.study = study;
    problem = study.problem();
    settings = problem.settings();
    applicability = new Applicability(study);
  }

  public static Plan plan(Study study) {
    Planner planner = new Planner(study);
    Settings settings = study.problem().settings();
    Method method =
        settings.method() == Method.AUTO ? planner.automaticMethod() : settings.method();
    return planner.plan(method, settings.scheme());
  }

  /** A plan that rests on less than one that has failed, if the user left that choice open. */
  public static Optional<Plan> insteadOf(Plan failed, Study study) {
    Settings settings = study.problem().settings();
    boolean sampled = failed.method().solvesSamples();
    boolean isLast =
        sampled && (failed.stepping().scheme() != Scheme.EXACT || settings.scheme() != null);
    if (settings.method() != Method.AUTO || !study.hasSamples() || isLast) {
      return Optional.empty();
    }
    Scheme scheme = sampled ? Scheme.CENTRAL_UPWIND : settings.scheme();
    return scheme != null
            && new Applicability(study).objection(Method.MONTE_CARLO, scheme).isPresent()
        ? Optional.empty()
        : Optional.of(new Planner(study).plan(Method.MONTE_CARLO, scheme));
  }

  private Plan plan(Method method, @Nullable Scheme named) {
    refuse("method " + Text.keyword(method), applicability.objection(method));
    Scheme scheme = named != null ? named : defaultScheme(method);
    refuse(
        "scheme " + Text.keyword(scheme) + " with method " + Text.keyword(method),
        applicability.objection(method, scheme));
    requireSamplesForTolerance(settings, method);
    Survey survey = study.survey();
    Doubts doubts = new Doubts(problem, terms());
    Stepping stepping =
        doubts.following(
            stepping(settings, scheme, hasCompositeWaves(method) ? 1 : DEFAULT_THETA),
            method,
            survey.body().at(Survey.TYPICAL_SHARE));
    doubts.found().addAll(survey.doubts());
    if (scheme != Scheme.EXACT) {
      doubts.checkCells(survey.someSamples(SAMPLES_READ));
      doubts.checkInflows(survey, study.samples());
      doubts.checkGrowth(study);
    }
    unresolvedData(method, scheme).ifPresent(doubts.found()::add);
    Verdict verdict = Verdict.of(study, method);
    List<String> warnings = new ArrayList<>(problem.inputs().warnings());
    if (!verdict.holds()) {
      warnings.add(verdict.warning());
    }
    if (scheme == Scheme.CENTRAL_UPWIND && stepping.theta() > 1 && hasCompositeWaves(method)) {
      warnings.add(
          "the flux is neither convex nor concave, and with theta above 1 shocks may converge to a solution that is not the entropy one; use --theta 1");
    }
    survey.doubtOfMoments().filter(unused -> !hasExactMoments(method)).ifPresent(warnings::add);
    Precision values = method.solvesSamples() ? stepping.precision() : Precision.DOUBLE;
    String reason = verdict.reason() + (tracingIsTooLong ? TracingCost.TOO_LONG : "");
    return new Plan(study, method, stepping, study.levels(values), reason, warnings, "")
        .witnessed("", doubts.found());
  }

  private Map<String, List<Expr>> terms() {
    Map<String, List<Expr>> terms = new HashMap<>();
    problem.domain().inflows().forEach((side, value) -> terms.put(side.key(), List.of(value)));
    terms.put(problem.equation().key(), List.of(problem.equation().speed()));
    terms.put("equation.source", List.of(problem.equation().source()));
    terms.put(problem.initial().key(), List.of(study.samples().initial()));
    return terms;
  }

  /** Data that change more often than a table, or the exact solver of a flux, can follow. */
  private Optional<String> unresolvedData(Method method, Scheme scheme) {
    Optional<String> key = Optional.empty();
    if (method == Method.MONTE_CARLO) {
      boolean cuts = scheme == Scheme.EXACT && problem.equation().canShock();
      key = cuts ? study.survey().curve().unresolved(study.survey().medians()) : key;
    } else if (method != Method.CHARACTERISTICS || needsTable()) {
      key = study.marginals().tooBusyForATable();
    }
    return key.map(
        name ->
            "%s changes too often for method %s to follow it all"
                .formatted(name, Text.keyword(method)));
  }

  private boolean hasExactMoments(Method method) {
    return method == Method.CHARACTERISTICS
        && problem.equation().isLinear()
        && !problem.equation().isRandom()
        && !(problem.initial() instanceof InitialData.Cdf)
        && study.marginals().all().stream().noneMatch(LawField::isTabulated);
  }

  private boolean needsTable() {
    return problem.equation().canShock() || problem.equation().isRandom();
  }

  private Method automaticMethod() {
    Scheme scheme = settings.scheme();
    boolean direct =
        !study.hasSamples()
            || (study.isFreeOfShocks()
                && (!problem.equation().isRandom() || (scheme == null && tracingBeatsSampling()))
                && !(needsTable() && study.marginals().tooBusyForATable().isPresent()));
    if (!direct || (settings.tolerance() != null && study.hasSamples())) {
      return Method.MONTE_CARLO;
    }
    if (scheme == null || scheme == Scheme.EXACT) {
      return Method.CHARACTERISTICS;
    }
    Method stencil = scheme == Scheme.APPENDIX ? Method.PDF : Method.CDF;
    boolean applies = applicability.objection(stencil, scheme).isEmpty();
    return applies || !study.hasSamples() ? stencil : Method.MONTE_CARLO;
  }

  /**
   * Of a random equation. Its few outcomes can be summed over. And where samples would need a
   * stencil, characteristics are exact, and mostly cheap enough for a whole quadrature rule.
   */
  private boolean tracingBeatsSampling() {
    Equation equation = problem.equation();
    boolean few =
        Quadrature.outcomes(problem.variables(), equation.randomVariables()) <= FEW_OUTCOMES;
    boolean sparesAStencil =
        !equation.hasSource()
            && applicability.objection(Method.MONTE_CARLO, Scheme.EXACT).isPresent();
    if (!study.marginals().entangled().isEmpty()) {
      return false;
    }
    boolean curved = !few && equation.hasSource() && equation.canShock();
    tracingIsTooLong = curved && !TracingCost.isAffordable(study);
    return few || sparesAStencil || (curved && !tracingIsTooLong);
  }

  private Scheme defaultScheme(Method method) {
    boolean exact =
        !settings.asksForSteps() && applicability.objection(method, Scheme.EXACT).isEmpty();
    return exact ? Scheme.EXACT : Scheme.CENTRAL_UPWIND;
  }

  static void requireSamplesForTolerance(Settings settings, Method method) {
    if (settings.tolerance() != null
        && settings.method() != Method.AUTO
        && method != Method.MONTE_CARLO) {
      throw new InvalidInputException(
          "tolerance sets the number of samples; use monte-carlo or auto");
    }
  }

  static Stepping stepping(Settings settings, Scheme scheme, double defaultTheta) {
    double theta = settings.theta() != null ? settings.theta() : defaultTheta;
    if (scheme == Scheme.EXACT) {
      return new Stepping(scheme, theta, null, scheme.defaultCfl(), Precision.DOUBLE);
    }
    double cfl = settings.cfl() != null ? settings.cfl() : scheme.defaultCfl();
    if (cfl > scheme.cflLimit()) {
      throw new InvalidInputException(
          "cfl = %s is unstable: the largest stable cfl for %s is %s"
              .formatted(Text.number(cfl), Text.keyword(scheme), Text.number(scheme.cflLimit())));
    }
    return new Stepping(scheme, theta, settings.dt(), cfl, settings.precision());
  }

  /**
   * There a limiter steeper than minmod can settle on a shock that breaks the entropy condition.
   */
  private boolean hasCompositeWaves(Method method) {
    return method.solvesSamples() && study.survey().shape().isMixed();
  }

  static void refuse(String what, Optional<String> objection) {
    if (objection.isPresent()) {
      throw new InvalidInputException(what + " does not apply: " + objection.get());
    }
  }
}
