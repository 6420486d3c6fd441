package org.pointlaw.internal.method.sampled;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.method.Work;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.plan.Memory;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.StepLimits;
import org.pointlaw.internal.plan.Study;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Settings.Sampler;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Resolution;
import org.pointlaw.internal.sampling.MemberPoints;
import org.pointlaw.internal.sampling.Midpoints;
import org.pointlaw.internal.sampling.PhiloxPoints;
import org.pointlaw.internal.sampling.PointSet;
import org.pointlaw.internal.sampling.SobolPoints;
import org.pointlaw.internal.statistics.EmpiricalLaw;
import org.pointlaw.internal.statistics.JointTallies;
import org.pointlaw.internal.statistics.Tallies;
import org.pointlaw.internal.statistics.Tally;
import org.pointlaw.internal.survey.Survey;

/**
 * The methods {@code monte-carlo} and {@code quantile}: one solve for each sample, of the problem's
 * data or of the canonical field.
 */
public final class Sampling implements SampleWork.Source {

  private final Plan plan;
  private final Settings settings;
  private final Workers workers;
  private final boolean canonical;
  private final long mostSamples;
  private final SampleJob job;

  public Sampling(Plan plan) {
    this.plan = plan;
    Study study = plan.study();
    settings = plan.problem().settings();
    workers = study.workers();
    canonical = plan.method() == Method.QUANTILE;
    mostSamples = units();
    Memory.require(plan.problem(), plan.method());
    Model model = canonical ? study.marginals().canonical() : study.samples();
    Survey survey = study.survey();
    Stepping stepping = plan.stepping();
    double[] times = plan.problem().output().times();
    if (stepping.dt() != null) {
      double rate = survey.fastest(mostSamples) / model.domain().dx();
      StepLimits.requireStable(stepping, times, stepping.stableStep(rate, 0));
    }
    job = plan.sampleJob(model, points(model), times);
  }

  private PointSet points(Model model) {
    if (canonical) {
      if (mostSamples > Integer.MAX_VALUE) {
        throw new InvalidInputException("quantile takes at most " + Integer.MAX_VALUE + " samples");
      }
      return Midpoints.of((int) mostSamples);
    }
    PointSet points = drawn(settings, model.variables().size());
    if (model.members() == 0) {
      return points;
    }
    // A file may hold its members in order of size, and the first few must stand for them all.
    Midpoints members = Midpoints.of(model.members());
    return model.usedVariables().size() == 1 ? members : new MemberPoints(members, points);
  }

  /** The points of the sampler that the settings name. */
  public static PointSet drawn(Settings settings, int variables) {
    return settings.sampler() == Sampler.RANDOM
        ? new PhiloxPoints(settings.seed())
        : new SobolPoints(variables, Tally.REPLICATES, settings.seed());
  }

  /** The facts of samples at such points. */
  public static Map<String, String> drawnFacts(SampleWork.Source source, TalliedSamples tallied) {
    if (source.isCertain()) {
      return Map.of("samples", "1", "sampler", "none");
    }
    return Resolution.with(
        Map.of(
            "samples", Long.toString(tallied.size()),
            "sampler", Text.keyword(source.settings().sampler()),
            "cdf_error_estimate", Text.number(tallied.error(), 3)),
        1.0 / tallied.size());
  }

  @Override
  public boolean isCertain() {
    return job.model().usedVariables().isEmpty();
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Work begin(Span span) {
    TalliedSamples tallied =
        new TalliedSamples(
            plan.componentLevels(),
            new JointTallies(List.of()),
            workers,
            job.outputPoints(),
            span.first());
    return new SampleWork(this, span, tallied, settings.tolerance());
  }

  @Override
  public void solving(Backend backend, Consumer<SampleSolver> action) {
    try (SampleSolver solver = backend.open(job)) {
      action.accept(solver);
    } catch (SampleFault fault) {
      throw SampleFaults.explain(fault, job);
    }
  }

  @Override
  public Outcome outcome(TalliedSamples tallied) {
    return new Outcome(laws(tallied.tallies()), facts(tallied));
  }

  private PointLaw[][] laws(Tallies tallies) {
    int cells = plan.problem().domain().cells();
    boolean replicated = job.points() instanceof SobolPoints;
    boolean measured = plan.separateValues() > 0; // then every method's histogram is smoothed alike
    PointLaw[][] laws = new PointLaw[job.times().length][cells];
    workers.forEach(
        tallies.points(),
        point -> {
          EmpiricalLaw samples = new EmpiricalLaw(plan.levels(), tallies.get(point));
          PointLaw law = samples.report(replicated, settings.estimator());
          laws[point / cells][point % cells] = measured ? law.withPdf(samples.histogram()) : law;
        });
    return laws;
  }

  private Map<String, String> facts(TalliedSamples tallied) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("samples", Long.toString(tallied.size()));
    if (canonical) {
      facts.put("initial_law", plan.study().marginals().initial().origin());
      facts.putAll(Resolution.with(Map.of(), isCertain() ? 0 : 1.0 / tallied.size()));
    } else if (job.model().members() > 0) {
      facts.put("sampler", "ensemble");
    } else {
      facts.putAll(drawnFacts(this, tallied));
    }
    return facts;
  }
}
