package org.pointlaw.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.method.Job;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.method.direct.Characteristics;
import org.pointlaw.internal.method.direct.GridStencil;
import org.pointlaw.internal.method.direct.RandomVelocity;
import org.pointlaw.internal.method.sampled.Sampling;
import org.pointlaw.internal.method.systems.SystemCharacteristics;
import org.pointlaw.internal.method.systems.SystemSampling;
import org.pointlaw.internal.method.systems.TwoPointStencil;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.plan.Approach;
import org.pointlaw.internal.plan.Memory;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.Planner;
import org.pointlaw.internal.plan.Study;
import org.pointlaw.internal.plan.SystemPlan;
import org.pointlaw.internal.plan.SystemPlanner;
import org.pointlaw.internal.plan.SystemStudy;
import org.pointlaw.internal.problem.LinearSystem;
import org.pointlaw.internal.problem.Output;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.result.Axes;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;
import org.pointlaw.internal.witness.Witness;

/** From a problem to its result. Bad input is refused before the long work. */
public final class Engine {
  private Engine() {}

  /** Makes every check that a run makes before its long work, and hands the plan to a reader. */
  public static void check(Problem problem, Consumer<Approach> reader) {
    try (Workers workers = new Workers(problem.settings().threads())) {
      Approach plan = plan(problem, workers);
      job(plan);
      reader.accept(plan);
    }
  }

  /** Solves on the back end that the problem's settings name. */
  public static Result solve(Problem problem, Observer observer) {
    return solveOn(
        problem, workers -> Backends.open(problem.settings().backend(), workers), observer);
  }

  /** Solves on a back end of the caller's making, which is closed afterwards. */
  public static Result solve(
      Problem problem, Function<Workers, Backend> backend, Observer observer) {
    return solveOn(problem, workers -> new Backends.Choice(backend.apply(workers), ""), observer);
  }

  private static Result solveOn(
      Problem problem, Function<Workers, Backends.Choice> opener, Observer observer) {
    try (Session session = new Session(problem)) {
      session.complete(opener, observer, () -> {});
      return session.result(observer);
    }
  }

  static Approach plan(Problem problem, Workers workers) {
    Memory.require(problem, problem.settings().method());
    ResultFile.checkFits(problem.domain().cells(), problem.output().levels());
    if (problem.evolution() instanceof LinearSystem system) {
      int bins = problem.output().joint().pair().isEmpty() ? 0 : problem.jointBins();
      ResultFile.checkFits(problem.domain().cells(), bins * bins);
      return Witness.confirmed(new SystemPlanner(new SystemStudy(problem, system, workers)).plan());
    }
    return Witness.confirmed(Planner.plan(Study.of(problem, workers)));
  }

  /** The job that carries a plan out. */
  static Job job(Approach approach) {
    if (approach instanceof SystemPlan plan) {
      return switch (plan.method()) {
        case CHARACTERISTICS -> new SystemCharacteristics(plan);
        case PDF -> new TwoPointStencil(plan);
        default -> new SystemSampling(plan);
      };
    }
    Plan plan = (Plan) approach;
    return switch (plan.method()) {
      case CHARACTERISTICS ->
          plan.study().marginals().entangled().isPresent()
              ? new RandomVelocity(plan)
              : new Characteristics(plan);
      case CDF, PDF ->
          plan.problem().equation().isRandom() ? new RandomVelocity(plan) : new GridStencil(plan);
      case QUANTILE, MONTE_CARLO -> new Sampling(plan);
      case AUTO -> throw new IllegalArgumentException("a plan names its method");
    };
  }

  static Result result(Approach plan, Job.Outcome outcome, Map<String, String> attributes) {
    Output output = plan.problem().output();
    boolean sampled = plan.method() == Method.MONTE_CARLO;
    List<ComponentLaw> components = new ArrayList<>();
    for (String name : plan.problem().components()) {
      int k = components.size();
      components.add(
          new ComponentLaw(
              name, plan.componentLevels().get(k).values(), outcome.components().get(k), sampled));
    }
    return new Result(
        new Axes(
            output.times(),
            plan.problem().domain().centres(),
            output.quantiles(),
            output.thresholds()),
        components,
        Arrays.stream(output.times()).map(plan::shockProbability).toArray(),
        attributes,
        outcome.joint());
  }
}
