package org.pointlaw.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.parallel.Progress;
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
    try (Workers workers = new Workers(problem.settings().threads())) {
      Plan plan = plan(problem, workers);
      Job job = Job.of(plan);
      Backends.Choice choice = opener.apply(workers);
      try (Backend backend = choice.backend()) {
        Recorder recorder = new Recorder(observer, new ArrayList<>());
        plan.warnings().forEach(recorder::warn);
        Job.Outcome outcome = job.run(backend, recorder);
        Audit.of(plan, outcome.laws()).forEach(recorder::warn);
        return result(
            plan, outcome, Provenance.of(plan, choice, outcome.facts(), recorder.warnings));
      }
    }
  }

  private static Plan plan(Problem problem, Workers workers) {
    Memory.require(problem, Memory.workingBytes(problem, problem.settings().method()));
    ResultFile.checkFits(problem.domain().cells(), problem.output().levels());
    return Planner.plan(Study.of(problem, workers));
  }

  private static Result result(Plan plan, Job.Outcome outcome, Map<String, String> attributes) {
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

  /** Passes everything on, and keeps the warnings for the result. */
  private record Recorder(Observer listener, List<String> warnings) implements Observer {
    @Override
    public Progress start(String task, long units) {
      return listener.start(task, units);
    }

    @Override
    public void warn(String warning) {
      warnings.add(warning);
      listener.warn(warning);
    }
  }
}
