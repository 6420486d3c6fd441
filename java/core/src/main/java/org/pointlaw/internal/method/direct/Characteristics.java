package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.CdfEvaluator;
import org.pointlaw.internal.backend.CharacteristicJob;
import org.pointlaw.internal.characteristic.Foot;
import org.pointlaw.internal.characteristic.Tracer;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.marginal.LawField.Summary;
import org.pointlaw.internal.marginal.Marginals;
import org.pointlaw.internal.method.DivisibleJob;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.method.Work;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.result.JointVariable;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.sampling.Quadrature;
import org.pointlaw.internal.statistics.AdaptiveCdf;
import org.pointlaw.internal.statistics.Levels;

/**
 * The CDF is constant along characteristics in (x, U), so it is read off the data's.
 *
 * <p>Random variables in the equation are held fixed at the nodes of a quadrature rule, and the
 * conditional CDFs averaged.
 */
public final class Characteristics implements DivisibleJob {
  private static final int CONDITIONS_FOR_ONE_VARIABLE = 256;
  private static final int CONDITIONS = 1024;

  /** Each condition may add a step to the CDF, so finer work would only resolve the rule. */
  private static final double TOLERANCE_WITH_CONDITIONS = 2e-4;

  /** Bounds the memory of a call, and the time between reports of progress. */
  private static final int VALUES_PER_CALL = 1 << 22;

  private final Plan plan;
  private final Problem problem;
  private final Marginals marginals;
  private final Workers workers;
  private final Levels levels;
  private final CharacteristicJob job;
  private final @Nullable RandomVelocity velocity;

  public Characteristics(Plan plan) {
    this.plan = plan;
    problem = plan.problem();
    marginals = plan.study().marginals();
    workers = plan.study().workers();
    levels = plan.levels();
    Equation equation = problem.equation();
    Map<Side, Expr> inflows = new EnumMap<>(Side.class);
    marginals
        .inflows()
        .forEach((side, law) -> inflows.put(side, law.cdf().substitute(Expr.X, Expr.T)));
    int count = equation.randomVariables().size() == 1 ? CONDITIONS_FOR_ONE_VARIABLE : CONDITIONS;
    job =
        new CharacteristicJob(
            equation,
            problem.domain(),
            marginals.initial().cdf(),
            inflows,
            Quadrature.over(problem.variables(), equation.randomVariables(), count),
            Reach.of(plan.study()));
    velocity = problem.equation().randomVelocity().isPresent() ? new RandomVelocity(plan) : null;
  }

  /** The joint density of u and the velocity, if that is random. */
  List<JointVariable> joint() {
    return velocity == null ? List.of() : velocity.tracedJoint();
  }

  @Override
  public String unit() {
    return "cells";
  }

  @Override
  public long units() {
    return problem.domain().cells();
  }

  @Override
  public Work begin(Span span) {
    return new CellWork(this, plan, span);
  }

  CharacteristicJob job() {
    return job;
  }

  int cellsPerCall() {
    long perCell = (levels.edgeCount() + 512L) * job.conditions().size();
    return (int) Math.max(4L * workers.threads(), VALUES_PER_CALL / perCell);
  }

  PointLaw[] lawsAt(CdfEvaluator evaluator, double time, double[] x) {
    double[][] probes = new double[x.length][];
    Arrays.fill(probes, levels.probes());
    double[][] cdf = evaluator.evaluate(time, x, probes);
    Equation equation = problem.equation();
    Summary[] summaries =
        equation.isLinear() && !equation.isRandom()
            ? carried(time, x)
            : integrated(evaluator, time, x);
    return workers.fill(
        new PointLaw[x.length],
        i -> levels.report(cdf[i], summaries[i].moments(), summaries[i].quantiles()));
  }

  /** A linear equation carries the whole law from one foot. */
  private Summary[] carried(double time, double[] x) {
    return workers.fill(
        new Summary[x.length],
        i -> {
          Tracer tracer = Tracer.ofLinear(job.equation(), job.domain(), job.reach().scale());
          Foot foot = tracer.footOf(x[i], time, Formula.NO_VARIABLES);
          return marginals
              .of(foot.entry())
              .summary(foot.place(), levels.probabilities())
              .transformed(foot.offset(), foot.gain());
        });
  }

  private Summary[] integrated(CdfEvaluator evaluator, double time, double[] x) {
    double tolerance = job.conditions().size() > 32 ? TOLERANCE_WITH_CONDITIONS : AdaptiveCdf.FINE;
    AdaptiveCdf[] laws = new AdaptiveCdf[x.length];
    Arrays.setAll(
        laws,
        i -> new AdaptiveCdf(job.reach(), levels.probabilities(), levels.rounding(), tolerance));
    while (Arrays.stream(laws).anyMatch(law -> law.wanted().length > 0)) {
      double[][] wanted = Arrays.stream(laws).map(AdaptiveCdf::wanted).toArray(double[][]::new);
      double[][] cdf = evaluator.evaluate(time, x, wanted);
      workers.forEach(x.length, i -> laws[i].accept(cdf[i]));
    }
    return workers.fill(
        new Summary[x.length], i -> new Summary(laws[i].moments(), laws[i].quantiles()));
  }
}
