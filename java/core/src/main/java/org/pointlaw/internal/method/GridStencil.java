package org.pointlaw.internal.method;

import java.util.Arrays;
import java.util.Map;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.GridJob;
import org.pointlaw.internal.backend.GridJob.Coupling;
import org.pointlaw.internal.backend.GridSolver;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.marginal.LawField;
import org.pointlaw.internal.marginal.Marginals;
import org.pointlaw.internal.method.GridRows.Content;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.survey.Survey;

/** The methods {@code cdf} and {@code pdf}: the law's own equation, by a stencil over (x, U). */
final class GridStencil implements Job {
  private final Plan plan;
  private final Problem problem;
  private final Marginals marginals;
  private final Workers workers;
  private final Coupling coupling;
  private final GridRows rows;
  private final double[] states;
  private final double[] inverseWidths;
  private final long[] steps;

  GridStencil(Plan plan) {
    this.plan = plan;
    problem = plan.problem();
    marginals = plan.study().marginals();
    workers = plan.study().workers();
    coupling = coupling(plan);
    Survey survey = plan.study().survey();
    Interval reach = Reach.of(plan.study());
    boolean printed = coupling == Coupling.APPENDIX;
    double[] levels =
        printed
            ? StencilLevels.aroundEach(plan.levels())
            : StencilLevels.covering(plan.levels(), survey.bulk(), reach, survey.scale());
    Content content =
        printed ? Content.INNER_MASSES : plan.method() == Method.PDF ? Content.MASSES : Content.CDF;
    rows = new GridRows(plan, levels, content);
    Interval read =
        printed
            ? survey.widenedWhereDefined(reach, plan.levels().range().hull(reach).width())
            : speedRange(reach);
    states = Arrays.stream(printed ? plan.levels().values() : levels).map(read::clamp).toArray();
    inverseWidths = inverseWidths(levels, content);
    Memory.require(problem, (double) rows.count() * problem.domain().cells() * 4 * Double.BYTES);
    steps = GridSteps.of(problem, plan.stepping(), states, inverseWidths);
  }

  private static Coupling coupling(Plan plan) {
    Equation equation = plan.problem().equation();
    if (plan.method() == Method.CDF) {
      return equation.hasSource() ? Coupling.CDF : Coupling.NONE;
    }
    if (equation.onlyTransports()) {
      return Coupling.NONE;
    }
    return plan.stepping().scheme() == Scheme.APPENDIX ? Coupling.APPENDIX : Coupling.DENSITY;
  }

  /** Far tails that are not reported need not shorten the steps. */
  private Interval speedRange(Interval reach) {
    Interval wanted = plan.levels().range().hull(plan.study().survey().bulk());
    return problem.equation().hasSource()
        ? reach
        : new Interval(wanted.clamp(reach.low()), wanted.clamp(reach.high()));
  }

  private double[] inverseWidths(double[] levels, Content content) {
    int last = levels.length - 1;
    double[] inverse = new double[rows.count()];
    for (int k = 0; k < rows.levelRows(); k++) {
      inverse[k] =
          switch (content) {
            case CDF ->
                2
                    / (levels[Math.min(Math.max(k + 1, 2), last)]
                        - levels[Math.max(Math.min(k - 1, last - 2), 0)]);
            case MASSES -> k == 0 || k > last ? 0 : 1 / (levels[k] - levels[k - 1]);
            case INNER_MASSES -> 1 / (levels[k + 1] - levels[k]);
          };
    }
    return inverse;
  }

  @Override
  public Outcome run(Backend backend, Observer observer) {
    double[] times = problem.output().times();
    long total = Arrays.stream(steps).sum();
    PointLaw[][] laws = new PointLaw[times.length][];
    try (GridSolver solver = backend.open(job());
        Progress progress = observer.start("stepping", total * rows.count())) {
      for (int n = 0; n < times.length; n++) {
        double from = n == 0 ? 0 : times[n - 1];
        if (steps[n] > 0) {
          solver.advance(from, (times[n] - from) / steps[n], steps[n], progress);
        }
        laws[n] = read(solver.rows());
      }
    }
    return new Outcome(
        laws, Map.of("initial_law", marginals.initial().origin(), "steps", Long.toString(total)));
  }

  private GridJob job() {
    LawField initial = marginals.initial();
    Formula cdf = Formula.of(initial.cdf());
    double[][] values = new double[rows.count()][problem.domain().cells()];
    workers.forEach(
        problem.domain().cells(),
        cell -> {
          double[] column = rows.encode(initial, cdf, problem.domain().centre(cell));
          for (int row = 0; row < column.length; row++) {
            values[row][cell] = column[row];
          }
        });
    return new GridJob(
        problem.equation(),
        problem.domain(),
        plan.stepping(),
        coupling,
        states,
        inverseWidths,
        slowestLevel(),
        values,
        (side, time) ->
            rows.encode(marginals.of(side), Formula.of(marginals.of(side).cdf()), time));
  }

  /** The row at which the sums from both ends meet: where the speed changes sign, or is least. */
  private int slowestLevel() {
    if (coupling != Coupling.DENSITY) {
      return 0;
    }
    Formula speed = Formula.of(problem.equation().speed());
    double x = problem.domain().centre(0);
    double[] speeds =
        Arrays.stream(states).map(u -> speed.at(u, x, 0, Formula.NO_VARIABLES)).toArray();
    int slowest = 0;
    for (int k = 1; k < speeds.length; k++) {
      if (speeds[k - 1] * speeds[k] < 0) {
        return k;
      }
      slowest = Math.abs(speeds[k]) < Math.abs(speeds[slowest]) ? k : slowest;
    }
    return slowest;
  }

  private PointLaw[] read(double[][] values) {
    return workers.fill(
        new PointLaw[problem.domain().cells()],
        cell -> {
          double[] column = new double[values.length];
          Arrays.setAll(column, row -> values[row][cell]);
          return rows.decode(column);
        });
  }
}
