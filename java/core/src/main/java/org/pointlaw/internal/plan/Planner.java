package org.pointlaw.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.survey.Forcing;

/** Chooses what the user left open, and refuses what does not apply. */
public final class Planner {
  static final double DEFAULT_THETA = 1.5;

  /** A place among the values at which a source is unlikely to vanish, as it may in the middle. */
  static final double TYPICAL_SHARE = 0.618;

  private final Study study;
  private final Problem problem;
  private final Settings settings;
  private final Applicability applicability;

  private Planner(Study study) {
    this.study = study;
    problem = study.problem();
    settings = problem.settings();
    applicability = new Applicability(study);
  }

  public static Plan plan(Study study) {
    return new Planner(study).plan();
  }

  private Plan plan() {
    Method method = settings.method() == Method.AUTO ? automaticMethod() : settings.method();
    refuse("method " + Text.keyword(method), applicability.objection(method));
    Scheme scheme = settings.scheme() != null ? settings.scheme() : defaultScheme(method);
    refuse(
        "scheme " + Text.keyword(scheme) + " with method " + Text.keyword(method),
        applicability.objection(method, scheme));
    requireSamplesForTolerance(settings, method);
    Stepping stepping = stepping(settings, scheme, hasCompositeWaves(method) ? 1 : DEFAULT_THETA);
    if (stepping.choosesSteps()) {
      List<Expr> terms = new ArrayList<>(problem.domain().inflows().values());
      terms.addAll(List.of(problem.equation().speed(), problem.equation().source()));
      double typical = study.survey().bulk().at(TYPICAL_SHARE);
      stepping = stepping.following(Forcing.longestStep(problem, terms, typical));
    }
    Verdict verdict = Verdict.of(study, method);
    List<String> warnings = new ArrayList<>(problem.inputs().warnings());
    if (!verdict.holds()) {
      warnings.add(verdict.warning());
    }
    if (scheme == Scheme.CENTRAL_UPWIND && stepping.theta() > 1 && hasCompositeWaves(method)) {
      warnings.add(
          "the flux is neither convex nor concave, and with theta above 1 shocks may converge to a solution that is not the entropy one; use --theta 1");
    }
    Precision values = method.solvesSamples() ? stepping.precision() : Precision.DOUBLE;
    return new Plan(study, method, stepping, study.levels(values), verdict.reason(), warnings);
  }

  private Method automaticMethod() {
    Scheme scheme = settings.scheme();
    boolean direct =
        !study.hasSamples() || (study.shockProbability() == 0 && !problem.equation().isRandom());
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
