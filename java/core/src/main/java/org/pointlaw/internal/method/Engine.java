package org.pointlaw.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Output;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.result.Axes;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;

/** From a problem to its result. Bad input is refused before the long work. */
public final class Engine {
  private Engine() {}

  /** Makes every check that a run makes before its long work, and hands the plan to a reader. */
  public static void check(Problem problem, Consumer<Plan> reader) {
    try (Workers workers = new Workers(problem.settings().threads())) {
      Plan plan = plan(problem, workers);
      Job.of(plan);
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

  static Plan plan(Problem problem, Workers workers) {
    Memory.require(problem, Memory.workingBytes(problem, problem.settings().method()));
    ResultFile.checkFits(problem.domain().cells(), problem.output().levels());
    return Planner.plan(Study.of(problem, workers));
  }

  static Result result(Plan plan, Job.Outcome outcome, Map<String, String> attributes) {
    Output output = plan.problem().output();
    boolean sampled = plan.method() == Method.MONTE_CARLO;
    return new Result(
        new Axes(
            output.times(),
            plan.problem().domain().centres(),
            output.quantiles(),
            output.thresholds()),
        List.of(new ComponentLaw("u", plan.levels().values(), outcome.laws(), sampled)),
        Arrays.stream(output.times()).map(plan.study().breaking()::probability).toArray(),
        attributes);
  }
}
