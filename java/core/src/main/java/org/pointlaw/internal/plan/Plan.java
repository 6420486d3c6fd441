package org.pointlaw.internal.plan;

import java.util.List;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.sampling.PointSet;
import org.pointlaw.internal.sampling.Quadrature;
import org.pointlaw.internal.statistics.Levels;
import org.pointlaw.internal.survey.Survey;

/**
 * How a scalar equation will be solved.
 *
 * @param reason why this method, and whether it holds
 * @param warnings what is known beforehand to limit the result
 * @param witness what an independent solution of a few samples showed
 */
public record Plan(
    Study study,
    Method method,
    Stepping stepping,
    Levels levels,
    String reason,
    List<String> warnings,
    String witness)
    implements Approach {

  private static final int CONDITIONS_FOR_ONE_VARIABLE = 256;
  private static final int CONDITIONS = 1024;

  @Override
  public Problem problem() {
    return study.problem();
  }

  @Override
  public List<Levels> componentLevels() {
    return List.of(levels);
  }

  @Override
  public Plan withLevels(List<Levels> others) {
    return new Plan(study, method, stepping, others.get(0), reason, warnings, witness);
  }

  @Override
  public Plan witnessed(String finding, List<String> doubts) {
    return new Plan(
        study,
        method,
        stepping,
        levels,
        Verdict.doubted(reason, doubts),
        Stream.concat(warnings.stream(), doubts.stream()).toList(),
        finding);
  }

  /**
   * The number of separate values that stand for a continuous law, if they alone make it: members,
   * a column of data, or the conditions of a random flux. Else 0.
   */
  public long separateValues() {
    SortedSet<Integer> used = study.samples().usedVariables();
    List<RandomVariable> variables = study.samples().variables();
    int measured = used.size() == 1 ? variables.get(used.first()).distribution().measurements() : 0;
    boolean conditionsAlone =
        method == Method.CHARACTERISTICS
            && problem().equation().canShock()
            && used.equals(problem().equation().randomVariables())
            && Quadrature.outcomes(variables, used) > conditions();
    return measured == 0 && conditionsAlone ? conditions() : measured;
  }

  /** The size of the rule over the equation's random variables, for characteristics. */
  public int conditions() {
    return problem().equation().randomVariables().size() == 1
        ? CONDITIONS_FOR_ONE_VARIABLE
        : CONDITIONS;
  }

  /** The same plan, with a warning that does not bear on its own validity. */
  public Plan warning(String warning) {
    List<String> all = Stream.concat(Stream.of(warning), warnings.stream()).toList();
    return new Plan(study, method, stepping, levels, reason, all, witness);
  }

  /** The job of solving samples of a model like the problem's own. */
  public SampleJob sampleJob(Model model, PointSet points, double[] times) {
    return sampleJob(study.survey(), model, points, stepping, times);
  }

  /** The same for any model that has been surveyed. */
  public static SampleJob sampleJob(
      Survey survey, Model model, PointSet points, Stepping stepping, double[] times) {
    Interval readable = survey.bounds();
    if (stepping.scheme() == Scheme.WENO5) {
      // WENO undershoots a little, which must not take u out of the flux's domain, below 0 say.
      Interval defined = survey.widenedWhereDefined(survey.reach(), survey.scale());
      boolean whole = defined.width() >= survey.reach().padded(survey.scale()).width();
      readable = whole ? readable : readable.clamp(defined);
    }
    boolean traced = stepping.scheme() == Scheme.EXACT && !model.equation().canShock();
    Equation equation = traced ? model.equation() : model.equation().within(readable);
    return new SampleJob(
        model.withEquation(equation),
        points,
        stepping,
        survey.shape(),
        survey.typicalScale(),
        survey.bounds(),
        times);
  }

  @Override
  public Interval bulk(int component) {
    return study.survey().bulk();
  }

  @Override
  public boolean canExceed(int component, double value) {
    return study.survey().canExceed(value);
  }

  @Override
  public double shockProbability(double time) {
    return study.breaking().probability(time);
  }

  @Override
  public double memory() {
    return Memory.needed(problem(), method);
  }
}
