package org.pointlaw.internal.method.systems;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.backend.SystemSolver;
import org.pointlaw.internal.cpu.CpuBackend;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.method.Work;
import org.pointlaw.internal.method.sampled.SampleWork;
import org.pointlaw.internal.method.sampled.Sampling;
import org.pointlaw.internal.method.sampled.TalliedSamples;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.plan.StepLimits;
import org.pointlaw.internal.plan.SystemPlan;
import org.pointlaw.internal.plan.SystemStudy;
import org.pointlaw.internal.problem.JointOutput;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.sampling.PointSet;
import org.pointlaw.internal.sampling.SobolPoints;
import org.pointlaw.internal.statistics.Bins;
import org.pointlaw.internal.statistics.EmpiricalLaw;
import org.pointlaw.internal.statistics.JointTallies;
import org.pointlaw.internal.statistics.Tally;

/**
 * Monte Carlo for a system. Independent waves are solved as scalar equations and then added up; any
 * other system is solved whole. Point {@code (component * times + time) * cells + cell} has a
 * tally.
 */
public final class SystemSampling implements SampleWork.Source {
  private final SystemPlan plan;
  private final SystemStudy study;
  private final Problem problem;
  private final Settings settings;
  private final double[] times;
  private final int cells;
  private final PointSet points;

  public SystemSampling(SystemPlan plan) {
    this.plan = plan;
    study = plan.study();
    problem = plan.problem();
    settings = problem.settings();
    times = problem.output().times();
    cells = problem.domain().cells();
    points = Sampling.drawn(settings, problem.variables().size());
    if (plan.stepping().dt() != null) {
      StepLimits.requireStable(plan.stepping(), times, stableStep());
    }
  }

  /** As far as the scenarios tell; a sample that needs less is refused when it comes. */
  private double stableStep() {
    Stepping stepping = plan.stepping();
    if (study.hasWaves()) {
      double fastest =
          study.surveys().stream().mapToDouble(wave -> wave.fastest(units())).max().orElseThrow();
      return stepping.stableStep(fastest / problem.domain().dx(), 0);
    }
    double[] oneStep = {Math.min(Objects.requireNonNull(stepping.dt()), times[times.length - 1])};
    double least = Double.POSITIVE_INFINITY;
    try (Backend cpu = new CpuBackend(study.workers(), 0);
        SystemSolver solver = cpu.open(study.job(problem.domain(), stepping, oneStep))) {
      for (double[] w : study.ordinary()) {
        try {
          solver.solve(0, new double[][] {w}, Progress.SILENT);
        } catch (SampleFault fault) {
          least =
              fault.kind() == SampleFault.Kind.UNSTABLE_STEP
                  ? Math.min(least, fault.detail())
                  : least;
        }
      }
    }
    return least;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public boolean isCertain() {
    return study.system().usedVariables().isEmpty();
  }

  @Override
  public Work begin(Span span) {
    int all = study.system().size() * times.length * cells;
    TalliedSamples tallied =
        new TalliedSamples(
            plan.componentLevels(), new JointTallies(groups()), study.workers(), all, span.first());
    return new SampleWork(this, span, tallied, settings.tolerance());
  }

  private int point(int component, int time, int cell) {
    return (component * times.length + time) * cells + cell;
  }

  /** The components at each time and cell, and then any named points at each time. */
  private List<JointTallies.Group> groups() {
    JointOutput wanted = problem.output().joint();
    List<Bins> pairAxes = SystemFindings.pairAxes(plan);
    List<JointTallies.Group> groups = new ArrayList<>();
    for (int place = 0; place < times.length * cells; place++) {
      int[] all = new int[study.system().size()];
      for (int k = 0; k < all.length; k++) {
        all[k] = point(k, place / cells, place % cells);
      }
      groups.add(
          new JointTallies.Group(
              all, wanted.pair().stream().mapToInt(k -> all[k]).toArray(), pairAxes));
    }
    for (int n = 0; n < times.length && !wanted.points().isEmpty(); n++) {
      int time = n;
      int[] named =
          wanted.points().stream().mapToInt(at -> point(at.component(), time, at.cell())).toArray();
      groups.add(new JointTallies.Group(named, named, SystemFindings.pointAxes(plan)));
    }
    return groups;
  }

  @Override
  public void solving(Backend backend, Consumer<SampleSolver> action) {
    try (SystemSamples solver = new SystemSamples(plan, points, backend)) {
      action.accept(solver);
    }
  }

  @Override
  public Outcome outcome(TalliedSamples tallied) {
    SystemFindings findings = new SystemFindings(plan);
    JointTallies joint = tallied.tallies().joint();
    long size = tallied.size();
    study
        .workers()
        .forEach(
            times.length * cells,
            place -> {
              int n = place / cells;
              int cell = place % cells;
              for (int k = 0; k < study.system().size(); k++) {
                Tally tally = tallied.tallies().get(point(k, n, cell));
                PointLaw law =
                    new EmpiricalLaw(plan.componentLevels().get(k), tally)
                        .report(points instanceof SobolPoints, settings.estimator());
                findings.setLaw(k, n, cell, law);
              }
              findings.setJoint(
                  n,
                  cell,
                  (a, b) -> joint.covariance(place, a, b, size),
                  joint.masses(place, size));
            });
    for (int n = 0; n < times.length && !problem.output().joint().points().isEmpty(); n++) {
      int group = times.length * cells + n;
      findings.setPoints(
          n,
          a -> joint.mean(group, a, size),
          (a, b) -> joint.covariance(group, a, b, size),
          joint.masses(group, size));
    }
    return findings.outcome(Sampling.drawnFacts(this, tallied));
  }
}
