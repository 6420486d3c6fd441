package org.pointlaw.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.backend.Upwinding;
import org.pointlaw.internal.distribution.Distribution;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.marginal.Marginals;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.LinearSystem;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.problem.SystemData;
import org.pointlaw.internal.problem.Text;
import org.pointlaw.internal.survey.Scenarios;
import org.pointlaw.internal.survey.Survey;
import org.pointlaw.internal.system.Arrival;
import org.pointlaw.internal.system.DataLaw;
import org.pointlaw.internal.system.Diagonalisation;
import org.pointlaw.internal.system.SampledData;
import org.pointlaw.internal.system.StatedDensity;
import org.pointlaw.internal.system.StatedNormal;
import org.pointlaw.internal.system.Waves;

/** A system, and what is known of it before a method is chosen. */
public final class SystemStudy {
  private static final int SCENARIOS = 128;

  /** The scenarios of each kind in which the matrix is read. */
  private static final int MATRIX_SCENARIOS = 32;

  private static final int MOST_PLACES = 1024;
  private static final int INFLOW_TIMES = 65;

  private final Problem problem;
  private final LinearSystem system;
  private final Workers workers;
  private final List<double[]> ordinary;
  private final List<double[]> extreme;
  private final Diagonalisation diagonalisation;
  private final @Nullable Waves waves;
  private final List<Model> models = new ArrayList<>();
  private final List<Survey> surveys = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable List<Interval> bulks;

  /** Surveys a system, and refuses one that is not hyperbolic or whose data are not finite. */
  public SystemStudy(Problem problem, LinearSystem system, Workers workers) {
    this.problem = problem;
    this.system = system;
    this.workers = workers;
    Scenarios scenarios = new Scenarios(problem.variables(), system.usedVariables(), SCENARIOS);
    ordinary = scenarios.ordinary();
    for (double[] w : ordinary) {
      whyNotFinite(w)
          .ifPresent(
              fault -> {
                throw new InvalidInputException(fault + ", in the sample with " + describe(w));
              });
    }
    extreme =
        scenarios.extreme(Survey.BULK_TAIL, Survey.BULK_TAIL).stream()
            .filter(w -> whyNotFinite(w).isEmpty())
            .toList();
    diagonalisation = new Diagonalisation(problem, system, ordinary, few(extreme));
    diagonalisation.doubt().ifPresent(warnings::add);
    waves = diagonalisation.waves().orElse(null);
    for (int wave = 0; waves != null && wave < waves.count(); wave++) {
      models.add(model(waves, wave));
      surveys.add(new Survey(models.get(wave), problem.output().lastTime(), workers));
    }
  }

  private static List<double[]> few(List<double[]> scenarios) {
    return scenarios.subList(0, Math.min(scenarios.size(), MATRIX_SCENARIOS));
  }

  /** Where a sample's data or inflows are not finite, if they are not. */
  Optional<String> whyNotFinite(double[] w) {
    Domain domain = problem.domain();
    int stride = 1 + domain.cells() / MOST_PLACES;
    for (int k = 0; k < system.size(); k++) {
      Formula data = Formula.of(hasSamples() ? samples().get(k) : Expr.ZERO);
      for (int cell = 0; cell < domain.cells(); cell += stride) {
        if (!Double.isFinite(data.at(0, domain.centre(cell), 0, w))) {
          return Optional.of(
              "initial.%s is not finite at x = %s"
                  .formatted(system.components().get(k), Text.number(domain.centre(cell))));
        }
      }
      for (Map.Entry<Side, List<Expr>> end : system.inflows().entrySet()) {
        Formula inflow = Formula.of(end.getValue().get(k));
        for (double t : new Interval(0, problem.output().lastTime()).points(INFLOW_TIMES)) {
          if (!Double.isFinite(inflow.at(0, 0, t, w))) {
            return Optional.of(end.getKey().key() + " is not finite at t = " + Text.number(t));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** A wave's own samples or, if only a law is stated, samples that take the same values. */
  private Model model(Waves found, int wave) {
    List<RandomVariable> variables = new ArrayList<>(problem.variables());
    Expr data;
    String key = "initial";
    if (hasSamples()) {
      data = found.project(wave, samples());
      key += system.isDiagonal() ? "." + system.components().get(wave) : "";
    } else if (system.initial() instanceof SystemData.Normal normal) {
      data = StatedNormal.sample(normal, found.basis(), wave, Expr.random(variables.size()));
      variables.add(new RandomVariable("score", Distribution.normal(Expr.ZERO, Expr.ONE)));
      key += ".mean or initial.covariance";
    } else {
      Interval range = statedRange(wave);
      data = Expr.random(variables.size()).times(range.width()).plus(range.low());
      variables.add(new RandomVariable("level", Distribution.UNIT));
    }
    return new Model(found.equations().get(wave), found.domains().get(wave), variables, data, key);
  }

  private Interval statedRange(int component) {
    Interval range = problem.output().rangeOf(system.components().get(component));
    if (range == null) {
      throw new InvalidInputException(
          "initial.joint_pdf needs output.range, which must hold both components' values");
    }
    return range;
  }

  public Problem problem() {
    return problem;
  }

  public LinearSystem system() {
    return system;
  }

  public Workers workers() {
    return workers;
  }

  public Diagonalisation diagonalisation() {
    return diagonalisation;
  }

  /** Whether a constant change of unknowns turns the system into scalar equations. */
  public boolean hasWaves() {
    return waves != null;
  }

  /** Why it has no independent waves; empty if it has. */
  public String obstacle() {
    return diagonalisation.obstacle();
  }

  /** For a system that {@link #hasWaves}. */
  public Waves waves() {
    return Objects.requireNonNull(waves);
  }

  /** Each wave as a scalar problem. */
  public List<Model> models() {
    return models;
  }

  public List<Survey> surveys() {
    return surveys;
  }

  /** For each wave, holds every value that it takes. */
  public List<Interval> reaches() {
    return surveys.stream()
        .map(survey -> survey.widenedWhereDefined(survey.reach(), 0.02 * survey.scale()))
        .toList();
  }

  /** How each wave is traced, if the equation is not random. */
  public List<Arrival.Route> routes() {
    List<Interval> reaches = reaches();
    return IntStream.range(0, reaches.size())
        .mapToObj(
            wave ->
                Arrival.Route.of(
                    waves().equations().get(wave), waves().domains().get(wave), reaches.get(wave)))
        .toList();
  }

  boolean hasSamples() {
    return problem.hasSamples();
  }

  /** For a system that {@link #hasSamples}. */
  List<Expr> samples() {
    return ((SystemData.Samples) system.initial()).values();
  }

  /** Values of the random variables like any that a run may draw. */
  public List<double[]> ordinary() {
    return ordinary;
  }

  /** Values of the random variables at the edge of the bulk. */
  List<double[]> extreme() {
    return extreme;
  }

  List<String> warnings() {
    return warnings;
  }

  /** The law of the waves' data, where that needs no quadrature. */
  Optional<DataLaw> exactDataLaw() {
    if (system.initial() instanceof SystemData.Normal normal) {
      return Optional.of(new StatedNormal(normal, waves().basis(), problem.domain()));
    }
    if (system.initial() instanceof SystemData.Density density) {
      return Optional.of(new StatedDensity(density, statedRange(0), statedRange(1)));
    }
    return SampledData.ifNormal(models);
  }

  /** The law of the waves' data. */
  public DataLaw dataLaw() {
    int nodes = Marginals.quadratureSize(problem, system.usedVariables());
    return exactDataLaw().orElseGet(() -> SampledData.byQuadrature(models, nodes));
  }

  /** For each component, holds all but a sliver of its values. */
  public List<Interval> bulks() {
    if (bulks == null) {
      bulks = new ComponentBulks(this).find();
    }
    return bulks;
  }

  /** The stencil's job for a system without independent waves, or for a trial of any. */
  public SystemJob job(Domain domain, Stepping stepping, double[] times) {
    return new SystemJob(
        system,
        samples(),
        domain,
        problem.variables(),
        stepping,
        Upwinding.of(system, stepping.scheme()),
        times);
  }

  /** Puts a fault in a sample of such a job into words. */
  public InvalidInputException explain(
      SampleFault fault, SystemJob job, double[] w, String sample) {
    String where =
        " at t = %s in %s (%s)".formatted(Text.number(fault.time()), sample, describe(w));
    String place = Double.isNaN(fault.detail()) ? "" : " at x = " + Text.number(fault.detail());
    return switch (fault.kind()) {
      case UNSTABLE_STEP -> StepLimits.unstable(job.stepping(), fault.detail(), where);
      case TOO_MANY_STEPS -> StepLimits.tooMany(fault.detail(), where);
      case INITIAL_DATA ->
          new InvalidInputException("initial: the data are not finite" + place + where);
      default ->
          new InvalidInputException(
              diagonalisation
                  .whyNotHyperbolic(List.of(w))
                  .or(() -> whyNotFinite(w).map(reason -> reason + where))
                  .orElse(
                      "equation.source or %s: the solution or its speed is not finite%s%s"
                          .formatted(system.key(), place, where)));
    };
  }

  private String describe(double[] w) {
    return RandomVariable.describe(problem.variables(), w);
  }
}
