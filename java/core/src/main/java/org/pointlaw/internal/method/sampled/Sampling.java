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
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.method.Work;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.plan.Memory;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.StepLimits;
import org.pointlaw.internal.plan.Study;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Settings.Sampler;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.result.PointLaw;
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
    Model model = keptDefined(canonical ? study.marginals().canonical() : study.samples());
    Survey survey = study.survey();
    Stepping stepping = plan.stepping();
    double[] times = plan.problem().output().times();
    if (stepping.dt() != null) {
      double rate = survey.fastest(mostSamples) / model.domain().dx();
      StepLimits.requireStable(stepping, times, stepping.stableStep(rate, 0));
    }
    job = new SampleJob(model, points(model), stepping, survey.shape(), survey.scale(), times);
  }

  /** WENO undershoots a little, which must not take u out of the flux's domain, below 0 say. */
  private Model keptDefined(Model model) {
    if (plan.stepping().scheme() != Scheme.WENO5) {
      return model;
    }
    Survey survey = plan.study().survey();
    Interval wanted = survey.reach().padded(survey.scale());
    Interval defined = survey.widenedWhereDefined(survey.reach(), survey.scale());
    if (defined.width() >= wanted.width()) {
      return model;
    }
    Expr u = Expr.U.clamp(Expr.of(defined.low()), Expr.of(defined.high()));
    Equation equation = model.equation();
    return model.withEquation(
        new Equation(
            equation.hasFlux(),
            equation.coefficient().substitute(Expr.U, u),
            equation.speed().substitute(Expr.U, u),
            equation.source().substitute(Expr.U, u)));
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
  public static Map<String, String> drawnFacts(Settings settings, TalliedSamples tallied) {
    return Map.of(
        "samples", Long.toString(tallied.size()),
        "sampler", Text.keyword(settings.sampler()),
        "cdf_error_estimate", Text.number(tallied.error(), 3));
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
    PointLaw[][] laws = new PointLaw[job.times().length][cells];
    workers.forEach(
        tallies.points(),
        point ->
            laws[point / cells][point % cells] =
                new EmpiricalLaw(plan.levels(), tallies.get(point))
                    .report(replicated, settings.estimator()));
    return laws;
  }

  private Map<String, String> facts(TalliedSamples tallied) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("samples", Long.toString(tallied.size()));
    if (canonical) {
      facts.put("initial_law", plan.study().marginals().initial().origin());
    } else if (job.model().members() > 0) {
      facts.put("sampler", "ensemble");
    } else {
      facts.putAll(drawnFacts(settings, tallied));
    }
    return facts;
  }
}
