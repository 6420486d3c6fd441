package org.pointlaw.internal.plan;

import static org.pointlaw.internal.plan.Applicability.when;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.JointOutput.Probe;
import org.pointlaw.internal.problem.LinearSystem;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.problem.SystemData;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.statistics.Levels;
import org.pointlaw.internal.survey.Survey;
import org.pointlaw.internal.system.Meeting;

/** Chooses what the user left open about a system, and refuses what does not apply. */
public final class SystemPlanner {
  private final SystemStudy study;
  private final LinearSystem system;
  private final Problem problem;
  private final Settings settings;

  public SystemPlanner(SystemStudy study) {
    this.study = study;
    system = study.system();
    problem = study.problem();
    settings = problem.settings();
  }

  public SystemPlan plan() {
    Method method = settings.method() == Method.AUTO ? automaticMethod() : settings.method();
    Planner.refuse("method " + Text.keyword(method), objection(method));
    Scheme scheme = settings.scheme() != null ? settings.scheme() : defaultScheme(method);
    Planner.refuse(
        "scheme " + Text.keyword(scheme) + " with method " + Text.keyword(method),
        objection(method, scheme));
    Planner.requireSamplesForTolerance(settings, method);
    Doubts doubts = new Doubts(problem, terms());
    Stepping stepping =
        doubts.following(
            Planner.stepping(settings, scheme, Planner.DEFAULT_THETA),
            method,
            study.bulks().get(0).at(Survey.TYPICAL_SHARE));
    study.surveys().stream()
        .flatMap(wave -> wave.doubts().stream())
        .distinct()
        .forEach(doubts.found()::add);
    if (scheme != Scheme.EXACT) {
      doubts.checkCells(study.ordinary().stream().limit(Planner.SAMPLES_READ).toList());
      for (int wave = 0; wave < study.models().size(); wave++) {
        doubts.checkInflows(study.surveys().get(wave), study.models().get(wave));
      }
    }
    Memory.require(problem, method);
    Precision values = method.solvesSamples() ? stepping.precision() : Precision.DOUBLE;
    List<Levels> levels =
        IntStream.range(0, system.size()).mapToObj(k -> levels(k, values)).toList();
    List<String> warnings = new ArrayList<>(problem.inputs().warnings());
    warnings.addAll(study.warnings());
    study.surveys().stream()
        .flatMap(wave -> wave.doubtOfMoments().stream())
        .findFirst()
        .ifPresent(warnings::add);
    return new SystemPlan(study, method, stepping, levels, reason(method), warnings, "")
        .witnessed("", doubts.found());
  }

  private Map<String, List<Expr>> terms() {
    Map<String, List<Expr>> terms = new HashMap<>();
    system.inflows().forEach((side, state) -> terms.put(side.key(), state));
    terms.put(system.key(), system.entries());
    terms.put("equation.source", system.sources());
    terms.put("[initial]", study.hasSamples() ? study.samples() : List.of());
    return terms;
  }

  /** A component that is a small difference of large waves is rounded as they are. */
  private Levels levels(int component, Precision precision) {
    Interval bulk = study.bulks().get(component);
    double terms = bulk.magnitude();
    for (int wave = 0; wave < study.surveys().size(); wave++) {
      terms +=
          Math.abs(study.waves().share(component, wave))
              * study.surveys().get(wave).bulk().magnitude();
    }
    double scale =
        bulk.width() > 4096 * Math.ulp(terms) ? bulk.width() : new Interval(0, terms).scale();
    String name = system.components().get(component);
    return Study.levels(problem.output(), name, bulk, scale, terms, precision);
  }

  private Method automaticMethod() {
    Scheme scheme = settings.scheme();
    Method direct = scheme == null || scheme == Scheme.EXACT ? Method.CHARACTERISTICS : Method.PDF;
    boolean samples =
        direct == Method.PDF || settings.tolerance() != null || objection(direct).isPresent();
    return samples && study.hasSamples() ? Method.MONTE_CARLO : direct;
  }

  private Scheme defaultScheme(Method method) {
    return !settings.asksForSteps() && objection(method, Scheme.EXACT).isEmpty()
        ? Scheme.EXACT
        : Scheme.CENTRAL_UPWIND;
  }

  /** Why a method that applies can be trusted. */
  public String reason(Method method) {
    if (method != Method.MONTE_CARLO) {
      return "valid at all times, since the system splits into independent waves";
    }
    return "valid at all times"
        + whyNoClosedEquation()
            .map(why -> "; the law has no closed equation, since " + why)
            .orElse("");
  }

  private Optional<String> whyNoClosedEquation() {
    if (!study.hasWaves()) {
      return Optional.of(study.obstacle());
    }
    return when(system.outline().isRandom(), "the equation itself is random");
  }

  /** Empty if the method applies. */
  public Optional<String> objection(Method method) {
    return switch (method) {
      case AUTO -> Optional.empty();
      case CDF, QUANTILE ->
          Optional.of("it is for scalar equations; use characteristics, pdf or monte-carlo");
      case MONTE_CARLO ->
          when(
              !study.hasSamples(),
              "[initial] gives a law but no samples; give a sample of each component, or use"
                  + " characteristics");
      case CHARACTERISTICS -> objectionToDirect(system.initial() instanceof SystemData.Density);
      case PDF ->
          objectionToDirect(true)
              .or(
                  () ->
                      when(
                          system.size() != 2 || !system.inflows().isEmpty(),
                          "the stencil is for two components without inflow; use characteristics"));
    };
  }

  private Optional<String> objectionToDirect(boolean readsEachWaveOnce) {
    String instead = study.hasSamples() ? "; use monte-carlo" : "; give a sample of each component";
    return whyNoClosedEquation()
        .map(why -> "the law has no closed equation, since " + why)
        .or(
            () ->
                when(
                    !study.hasSamples() && !system.inflows().isEmpty(),
                    "a stated law does not say how the inflows are related to it"))
        .or(
            () ->
                when(
                    readsEachWaveOnce && pointsReadAWaveTwice(),
                    "output.points needs a wave at more than one place, which the two-point density"
                        + " does not tell"))
        .map(why -> why + instead);
  }

  private boolean pointsReadAWaveTwice() {
    List<Probe> points = problem.output().joint().points();
    return !points.isEmpty() && Meeting.of(study.waves(), points).terms().size() > system.size();
  }

  private Optional<String> objection(Method method, Scheme scheme) {
    if (method == Method.CHARACTERISTICS) {
      return when(scheme != Scheme.EXACT, "characteristics need no stencil; use pdf for one");
    }
    Optional<String> why =
        switch (scheme) {
          case UPWIND, CENTRAL_UPWIND -> Optional.empty();
          case APPENDIX -> Optional.of("it is a scheme for the density of a scalar equation");
          case WENO5 -> when(!study.hasWaves(), study.obstacle());
          case EXACT ->
              when(method == Method.PDF, "pdf needs a stencil")
                  .or(() -> when(!study.hasWaves(), study.obstacle()));
        };
    return why.map(reason -> reason + "; use central-upwind");
  }
}
