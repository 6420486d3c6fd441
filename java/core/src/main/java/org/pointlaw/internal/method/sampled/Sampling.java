package org.pointlaw.internal.method.sampled;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.method.DivisibleJob;
import org.pointlaw.internal.method.LawCollector;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.method.Work;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.SampleFaults;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.plan.StepLimits;
import org.pointlaw.internal.plan.Study;
import org.pointlaw.internal.plan.SystemStudy;
import org.pointlaw.internal.plan.marginal.Marginals;
import org.pointlaw.internal.problem.Estimator;
import org.pointlaw.internal.problem.JointOutput;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Settings.Sampler;
import org.pointlaw.internal.problem.sampling.Draws;
import org.pointlaw.internal.problem.sampling.MemberPoints;
import org.pointlaw.internal.problem.sampling.Midpoints;
import org.pointlaw.internal.problem.sampling.PhiloxPoints;
import org.pointlaw.internal.problem.sampling.PointSet;
import org.pointlaw.internal.problem.sampling.SobolPoints;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Resolution;
import org.pointlaw.internal.result.statistics.Bins;
import org.pointlaw.internal.result.statistics.EmpiricalLaw;
import org.pointlaw.internal.result.statistics.JointTallies;
import org.pointlaw.internal.result.statistics.JointTallies.Group;
import org.pointlaw.internal.result.statistics.Levels;
import org.pointlaw.internal.result.statistics.Tally;
import org.pointlaw.internal.scheme.Stepping;
import org.pointlaw.internal.support.io.Text;

/**
 * The methods {@code monte-carlo} and {@code quantile}: one solve for each sample, of the problem's
 * data or of the canonical field.
 */
public final class Sampling implements DivisibleJob {
  private static final long CEILING_WITH_TOLERANCE = 1 << 24;

  private final Plan<?> plan;
  private final Study study;
  private final Problem problem;
  private final Settings settings;
  private final List<Integer> reported;
  private final SampleJob job;

  /** Where the canonical field's law came from; null for the problem's own samples. */
  private final @Nullable String initialLaw;

  public Sampling(Plan<?> plan) {
    this.plan = plan;
    study = plan.study();
    problem = plan.problem();
    settings = problem.settings();
    reported = problem.output().reported();
    Stepping stepping = plan.stepping();
    double[] times = problem.output().times();
    if (stepping.dt() != null) {
      StepLimits.requireStable(stepping, times, StepLimits.stableStep(study, stepping, units()));
    }
    if (plan.method() == Method.QUANTILE && study instanceof ScalarStudy scalar) {
      if (units() > Integer.MAX_VALUE) {
        throw new InvalidInputException("quantile takes at most " + Integer.MAX_VALUE + " samples");
      }
      Marginals marginals = scalar.marginals();
      initialLaw = marginals.initial().origin();
      job =
          new SampleJob(
              List.of(Study.subsystem(scalar.survey(), marginals.canonical(), stepping, times)),
              study.observables(),
              Midpoints.of((int) units()));
    } else {
      initialLaw = null;
      job =
          new SampleJob(
              study.subsystems(stepping, problem.domain().cells(), times),
              study.observables(),
              points());
    }
  }

  private PointSet points() {
    PointSet points =
        settings.sampler() == Sampler.RANDOM
            ? new PhiloxPoints(settings.seed())
            : new SobolPoints(problem.variables().size(), Tally.REPLICATES, settings.seed());
    if (!problem.hasEnsemble()) {
      return points;
    }
    // A file may hold its members in order of size, and the first few must stand for them all.
    Midpoints members = Midpoints.of(problem.model().members());
    return problem.usedVariables().size() == 1 ? members : new MemberPoints(members, points);
  }

  @Override
  public String unit() {
    return "samples";
  }

  @Override
  public long units() {
    boolean open = settings.tolerance() != null && settings.samples() == null;
    return open ? CEILING_WITH_TOLERANCE : settings.samplesOrDefault();
  }

  @Override
  public Optional<String> whyIndivisible() {
    return Optional.ofNullable(settings.tolerance())
        .map(
            unused ->
                "a tolerance needs all the samples so far to tell when to stop; give --samples instead");
  }

  @Override
  public Work begin(Span span) {
    TalliedSamples tallied =
        new TalliedSamples(
            plan.reportedLevels(),
            new JointTallies(groups()),
            study.workers(),
            job.outputPoints(),
            span.first());
    return new SampleWork(this, span, tallied, settings.tolerance());
  }

  /** The observables at each time and cell, and then any named points at each time. */
  private List<Group> groups() {
    JointOutput wanted = problem.output().joint();
    List<Group> groups = new ArrayList<>();
    if (reported.size() == 1 && wanted.points().isEmpty()) {
      return groups;
    }
    List<Bins> pairAxes = LawCollector.pairAxes(plan);
    for (int n = 0; n < job.times().length; n++) {
      for (int cell = 0; cell < job.grid().cells(); cell++) {
        groups.add(new Group(points(reported, n, cell), points(wanted.pair(), n, cell), pairAxes));
      }
    }
    for (int n = 0; n < job.times().length && !wanted.points().isEmpty(); n++) {
      int time = n;
      int[] named =
          wanted.points().stream()
              .mapToInt(at -> job.point(reported.indexOf(at.component()), time, at.cell()))
              .toArray();
      groups.add(new Group(named, named, LawCollector.pointAxes(plan)));
    }
    return groups;
  }

  private int[] points(List<Integer> observables, int time, int cell) {
    return observables.stream().mapToInt(k -> job.point(reported.indexOf(k), time, cell)).toArray();
  }

  /** Lends a solver to the action, and explains a sample that fails in it. */
  void solving(Backend backend, Consumer<SampleSolver> action) {
    Draws draws = new Draws(job.variables());
    try (SampleSolver solver = backend.open(job)) {
      if (job.usedVariables().isEmpty()) {
        action.accept(new SolvedOnce(solver));
      } else if (study instanceof SystemStudy system
          && system.diagonalisation().needsSpotChecks()) {
        LongConsumer check =
            n -> system.diagonalisation().spotCheck(n, draws.sample(job.points(), n));
        action.accept(new SpotChecked(solver, check, study.workers()));
      } else {
        action.accept(solver);
      }
    } catch (SampleFault fault) {
      throw new SampleFaults(study, job, reported)
          .explain(fault, draws.sample(job.points(), fault.sample()), "sample " + fault.sample());
    }
  }

  Outcome outcome(TalliedSamples tallied) {
    LawCollector laws = new LawCollector(plan);
    JointTallies joint = tallied.tallies().joint();
    List<Levels> levels = plan.reportedLevels();
    long size = tallied.size();
    int cells = job.grid().cells();
    int places = job.times().length * cells;
    Estimator estimator = settings.estimator();
    boolean replicated = job.points() instanceof SobolPoints;
    boolean measured = plan.separateValues() > 0; // then every method's histogram is smoothed alike
    study
        .workers()
        .forEach(
            places,
            place -> {
              for (int k = 0; k < levels.size(); k++) {
                EmpiricalLaw samples =
                    new EmpiricalLaw(levels.get(k), tallied.tallies().get(k * places + place));
                PointLaw law =
                    measured
                        ? samples.reportWithHistogram(replicated, estimator)
                        : samples.report(replicated, estimator);
                laws.setLaw(k, place / cells, place % cells, law);
              }
              if (!joint.isEmpty()) {
                laws.setJoint(
                    place / cells,
                    place % cells,
                    (a, b) -> joint.covariance(place, a, b, size),
                    joint.masses(place, size));
              }
            });
    for (int n = places; n < joint.groups().size(); n++) {
      int group = n;
      laws.setPoints(
          group - places,
          a -> joint.mean(group, a, size),
          (a, b) -> joint.covariance(group, a, b, size),
          joint.masses(group, size));
    }
    return laws.outcome(facts(tallied));
  }

  private Map<String, String> facts(TalliedSamples tallied) {
    String samples = Long.toString(tallied.size());
    boolean certain = job.usedVariables().isEmpty();
    if (initialLaw != null) {
      return Resolution.with(
          Map.of("samples", samples, "initial_law", initialLaw),
          certain ? 0 : 1.0 / tallied.size());
    }
    if (problem.hasEnsemble()) {
      return Map.of("samples", samples, "sampler", "ensemble");
    }
    if (certain) {
      return Map.of("samples", "1", "sampler", "none");
    }
    return Resolution.with(
        Map.of(
            "samples", samples,
            "sampler", Text.keyword(settings.sampler()),
            "cdf_error_estimate", Text.number(tallied.error(), 3)),
        1.0 / tallied.size());
  }
}
