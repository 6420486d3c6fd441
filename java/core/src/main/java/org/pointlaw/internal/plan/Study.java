package org.pointlaw.internal.plan;

import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.marginal.Marginals;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.InitialData;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.problem.Output;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.statistics.Levels;
import org.pointlaw.internal.survey.Breaking;
import org.pointlaw.internal.survey.Survey;

/** A problem, and what is known of it before a method is chosen. */
public record Study(
    Problem problem,
    Marginals marginals,
    Model samples,
    Survey survey,
    Breaking breaking,
    Workers workers) {

  /** Surveys a problem, and refuses one whose data are not finite or not a law. */
  public static Study of(Problem problem, Workers workers) {
    Marginals marginals = new Marginals(problem, workers);
    Model samples = marginals.samples();
    Survey survey = new Survey(samples, problem.output().lastTime(), workers);
    boolean knowable =
        problem.initial() instanceof InitialData.Sample || !problem.equation().canShock();
    Breaking breaking =
        knowable
            ? survey.breaking(problem.output().times())
            : Breaking.unknown(problem.initial().key() + " does not say how steep samples are");
    return new Study(problem, marginals, samples, survey, breaking, workers);
  }

  /** Whether the problem says how its data at different places are related. */
  public boolean hasSamples() {
    return problem.hasSamples();
  }

  /** Whether every sample is known to be smooth at all the output times. */
  public boolean isFreeOfShocks() {
    return breaking.sparesUntil(problem.output().lastTime());
  }

  /** The same study, once a shock that it missed has come to light. */
  public Study withUnknownBreaking(String why) {
    return new Study(problem, marginals, samples, survey, Breaking.unknown(why), workers);
  }

  /** At the last output time, where it is greatest. */
  public double shockProbability() {
    return breaking.probability(problem.output().lastTime());
  }

  /** The levels to report, for values computed in the given precision. */
  public Levels levels(Precision precision) {
    Interval body = survey.body();
    double scale = body.equals(survey.bulk()) ? survey.scale() : body.width();
    return levels(problem.output(), "u", body, scale, survey.bulk().magnitude(), precision);
  }

  /**
   * The same for any unknown.
   *
   * @param terms the size of any larger values that the unknown is a sum of
   */
  static Levels levels(
      Output output, String name, Interval bulk, double scale, double terms, Precision precision) {
    Interval stated = output.rangeOf(name);
    Interval range = stated != null ? stated : defaultRange(bulk, scale, output.levels());
    if (!(range.width() / output.levels() > 16 * Math.ulp(range.magnitude()))) {
      throw new InvalidInputException(
          "output.range is too narrow, so far from 0, to tell "
              + output.levels()
              + " levels apart");
    }
    Interval all = range.hull(bulk);
    double rounding =
        Math.max(4 * precision.ulp(Math.max(all.magnitude(), terms)), 1e-13 * all.width());
    return new Levels(range, output.levels(), output.thresholds(), output.quantiles(), rounding);
  }

  /** The data's ends fall midway between levels, with an empty level beyond each. */
  private static Interval defaultRange(Interval bulk, double scale, int levels) {
    double least = 64.0 * levels * Math.ulp(bulk.magnitude());
    double width = Math.max(scale, least);
    Interval data = bulk.padded((width - bulk.width()) / 2);
    return data.padded(1.5 * width / Math.max(levels - 4, 8));
  }
}
