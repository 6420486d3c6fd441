package org.pointlaw.internal.survey;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.parallel.Workers;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.sampling.Quadrature;

/**
 * The law of the time T at which a sample's first shock forms.
 *
 * <p>Every sample that has not broken obeys the equation of the CDF, so P(T ≤ t) bounds the error
 * of a direct method at time t.
 */
public final class Breaking {
  public static final Breaking NEVER =
      new Breaking(new double[0], new double[0], Double.POSITIVE_INFINITY);

  /** A law at each place does not say how steep the samples are. */
  public static final Breaking UNKNOWN = new Breaking(new double[0], new double[0], Double.NaN);

  private static final int FEWEST_SAMPLES = 256;
  private static final int MOST_SAMPLES = 4096;

  /** The expression nodes to evaluate, about; it keeps the survey to a fraction of a second. */
  private static final double BUDGET = 2e8;

  private final double[] times;
  private final double[] weights;
  private final double earliest;

  private Breaking(double[] times, double[] weights, double earliest) {
    this.times = times;
    this.weights = weights;
    this.earliest = earliest;
  }

  /** For the probability at the given times, which increase. */
  static Breaking of(
      Model model, Survey survey, double[] times, List<double[]> extremes, Workers workers) {
    FirstCrossing crossing = new FirstCrossing(model, survey, times[times.length - 1]);
    int affordable = Integer.highestOneBit((int) (BUDGET / crossing.cost()));
    int most = model.usedVariables().size() == 1 ? MOST_SAMPLES / 4 : MOST_SAMPLES;
    Breaking rough = from(model, FEWEST_SAMPLES, crossing, extremes, workers);
    double first = Arrays.stream(times).filter(t -> t > 0).findFirst().orElse(0);
    // Where every sample tried has broken, more of them would say nothing new.
    boolean settled =
        affordable <= FEWEST_SAMPLES || Arrays.stream(rough.times).allMatch(t -> t <= first);
    return settled ? rough : from(model, Math.min(most, affordable), crossing, extremes, workers);
  }

  private static Breaking from(
      Model model, int samples, FirstCrossing crossing, List<double[]> extremes, Workers workers) {
    Quadrature rule = Quadrature.over(model.variables(), model.usedVariables(), samples);
    double[] times = new double[rule.size() + extremes.size()];
    workers.forEach(
        times.length,
        n ->
            times[n] =
                crossing.time(n < rule.size() ? rule.nodes()[n] : extremes.get(n - rule.size())));
    double earliest = Double.POSITIVE_INFINITY;
    for (double time : times) {
      earliest = Math.min(earliest, time);
    }
    return new Breaking(times, rule.weights(), earliest);
  }

  public boolean isKnown() {
    return !Double.isNaN(earliest);
  }

  /**
   * When the steepest sample breaks. With a source, a time past the last output is not looked for.
   */
  public double earliest() {
    return earliest;
  }

  /** P(T ≤ t), or NaN. If only the far tails break, it is the least that the rule can resolve. */
  public double probability(double t) {
    if (t == 0 || earliest > t) {
      return 0;
    }
    if (!isKnown()) {
      return Double.NaN;
    }
    double broken = 0;
    double least = 1;
    for (int n = 0; n < weights.length; n++) {
      broken += times[n] <= t ? weights[n] : 0;
      least = Math.min(least, weights[n]);
    }
    return broken > 1 - least / 2 ? 1 : Math.max(broken, least / 2);
  }
}
