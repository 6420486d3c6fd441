package org.pointlaw.internal.plan;

import static org.pointlaw.internal.plan.Methods.when;

import java.util.List;
import java.util.Optional;
import org.pointlaw.internal.plan.waves.WaveCombination;
import org.pointlaw.internal.problem.Equations;
import org.pointlaw.internal.problem.InitialData;
import org.pointlaw.internal.problem.JointOutput.Probe;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Settings.Method;

/** The methods for a linear system. */
final class SystemMethods implements Methods {
  private final SystemStudy study;
  private final Equations system;
  private final Problem problem;
  private final Settings settings;

  SystemMethods(SystemStudy study) {
    this.study = study;
    system = study.problem().equations();
    problem = study.problem();
    settings = problem.settings();
  }

  @Override
  public Method automatic() {
    Scheme scheme = settings.scheme();
    Method direct = scheme == null || scheme == Scheme.EXACT ? Method.CHARACTERISTICS : Method.PDF;
    boolean samples =
        direct == Method.PDF || settings.tolerance() != null || objection(direct).isPresent();
    return samples && problem.hasSamples() ? Method.MONTE_CARLO : direct;
  }

  @Override
  public Verdict verdict(Method method) {
    String why =
        method != Method.MONTE_CARLO
            ? ", since the system splits into independent waves"
            : whyNoClosedEquation()
                .map(reason -> "; the law has no closed equation, since " + reason)
                .orElse("");
    return new Verdict("valid at all times" + why, "");
  }

  private Optional<String> whyNoClosedEquation() {
    if (!study.hasWaves()) {
      return Optional.of(study.obstacle());
    }
    return when(system.areRandom(), "the equation itself is random");
  }

  @Override
  public Optional<String> objection(Method method) {
    return switch (method) {
      case AUTO -> Optional.empty();
      case CDF, QUANTILE ->
          Optional.of("it is for scalar equations; use characteristics, pdf or monte-carlo");
      case MONTE_CARLO ->
          when(
              !problem.hasSamples(),
              "[initial] gives a law but no samples; give a sample of each component, or use"
                  + " characteristics");
      case CHARACTERISTICS -> objectionToDirect(problem.initial() instanceof InitialData.Density);
      case PDF ->
          objectionToDirect(true)
              .or(
                  () ->
                      when(
                          system.size() != 2 || problem.domain().hasInflow(),
                          "the stencil is for two components without inflow; use characteristics"));
    };
  }

  private Optional<String> objectionToDirect(boolean readsEachWaveOnce) {
    String instead =
        problem.hasSamples() ? "; use monte-carlo" : "; give a sample of each component";
    return whyNoClosedEquation()
        .map(why -> "the law has no closed equation, since " + why)
        .or(() -> when(problem.hasEnsemble(), "a system's ensemble is solved member by member"))
        .or(
            () ->
                when(
                    !problem.hasSamples() && problem.domain().hasInflow(),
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
    return !points.isEmpty()
        && WaveCombination.of(study.waves(), points).terms().size() > system.size();
  }

  @Override
  public Optional<String> objection(Method method, Scheme scheme) {
    if (method == Method.CHARACTERISTICS) {
      return when(scheme != Scheme.EXACT, "characteristics need no stencil; use pdf for one");
    }
    Optional<String> why =
        switch (scheme) {
          case UPWIND, CENTRAL_UPWIND, WENO5 -> Optional.empty();
          case APPENDIX -> Optional.of("it is a scheme for the density of a scalar equation");

          case EXACT ->
              when(method == Method.PDF, "pdf needs a stencil")
                  .or(() -> when(!study.hasWaves(), study.obstacle()));
        };
    return why.map(reason -> reason + "; use central-upwind");
  }
}
