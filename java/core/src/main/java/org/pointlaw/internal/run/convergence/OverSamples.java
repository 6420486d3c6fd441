package org.pointlaw.internal.run.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.plan.survey.Breaking;
import org.pointlaw.internal.problem.Estimator;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Settings.Sampler;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.run.convergence.Convergence.Over;
import org.pointlaw.internal.run.convergence.Convergence.Theory;
import org.pointlaw.internal.support.io.Text;
import org.pointlaw.internal.support.parallel.Progress;

/** The sampling error alone: the reference has the runs' own discretisation error, if any. */
final class OverSamples {
  private static final int DEFAULT_SIZES = 8;
  private static final long FEWEST_BY_DEFAULT = 32;
  private static final int DEFAULT_REPEATS = 16;
  private static final int MOST_REPEATS = 10_000;
  private static final int REFERENCE_FACTOR = 16;

  /**
   * With so few variables, a histogram of Sobol points is nearer the density than any smoothing.
   */
  private static final int FEW_VARIABLES = 2;

  private record Reference(Result result, String description) {}

  private final Trials trials;
  private final Problem problem;
  private final Settings settings;
  private final Method method;
  private final long[] sizes;
  private final int repeats;

  OverSamples(Trials trials, long[] wanted, @Nullable Integer wantedRepeats) {
    this.trials = trials;
    problem = trials.base();
    settings = problem.settings();

    Method usual = problem.hasSamples() ? Method.MONTE_CARLO : Method.QUANTILE;
    method = settings.method() == Method.AUTO ? usual : settings.method();
    sizes =
        wanted.length > 0
            ? wanted
            : Trials.doublings(FEWEST_BY_DEFAULT, settings.samplesOrDefault(), DEFAULT_SIZES);
    int asked = wantedRepeats != null ? wantedRepeats : DEFAULT_REPEATS;
    repeats = method == Method.QUANTILE ? 1 : asked;
    if (asked < 1 || asked > MOST_REPEATS) {
      throw new InvalidInputException("repeats: must be from 1 to " + MOST_REPEATS);
    }
    if (!method.solvesSamples()) {
      throw new InvalidInputException(
          "method " + Text.keyword(method) + " takes no samples; use monte-carlo, or --over cells");
    }
    if (problem.hasEnsemble()) {
      throw new InvalidInputException(
          "an ensemble's samples are its members, so their number is fixed; use --over cells");
    }
  }

  Convergence measure() {
    long largest = sizes[sizes.length - 1];
    trials.check(run(largest, 0));
    ErrorTable table = new ErrorTable(Norm.SQUARED, sizes, repeats);
    Result first = trials.solve(run(sizes[0], 0));
    Reference reference;
    long work = Arrays.stream(sizes).sum() * repeats;
    try (Progress progress = trials.start(work + REFERENCE_FACTOR * largest)) {
      reference = reference(first, REFERENCE_FACTOR * largest);
      progress.advance(REFERENCE_FACTOR * largest);
      for (int trial = 0; trial < sizes.length * repeats; trial++) {
        int size = trial / repeats;
        Result found =
            trial == 0 ? first : trials.solveWithQuantitiesLike(first, run(sizes[size], trial));
        table.add(size, found, reference.result);
        progress.advance(sizes[size]);
      }
    }
    trials.passOnWarnings(reference.result);
    String draws =
        method == Method.QUANTILE
            ? ""
            : ", %s samples, %s for each number"
                .formatted(
                    Text.keyword(settings.sampler()), repeats == 1 ? "1 seed" : repeats + " seeds");
    return new Convergence(
        Over.SAMPLES,
        sizes,
        Norm.SQUARED,
        Text.keyword(method) + " with scheme " + first.attributes().get("scheme") + draws,
        reference.description,
        table.curves(this::theory),
        notes());
  }

  /** Every trial has a seed of its own, so that the scatter about a fitted line means something. */
  private Options run(long samples, int trial) {
    return Options.NONE
        .with(Option.METHOD, method)
        .with(Option.SAMPLES, Long.toString(samples), "sizes")
        .with(Option.SEED, settings.seed() + trial);
  }

  private Reference reference(Result sampled, long samples) {
    String scheme = String.valueOf(sampled.attributes().get("scheme"));
    // Sobol points would soon come down to the small error that scheme exact has with a flux.
    if (scheme.equals("exact")
        && isIndependent()
        && sampled.quantities().isEmpty()
        && !problem.equations().areRandom()
        && Arrays.stream(sampled.shockProbability())
            .allMatch(chance -> chance <= Breaking.NEGLIGIBLE)) {
      Result direct = trials.solve(Options.NONE.with(Option.METHOD, Method.CHARACTERISTICS));
      if (!direct.attributes().getOrDefault("initial_law", "quadrature").contains("quadrature")) {
        return new Reference(direct, "the exact law, by characteristics");
      }
    }
    Options many =
        run(samples, -1)
            .with(Option.SAMPLER, Sampler.SOBOL)
            .with(Option.CDF_ESTIMATOR, Estimator.Cdf.EMPIRICAL);
    if (method == Method.QUANTILE
        || problem.variables().size() <= FEW_VARIABLES
        || settings.estimator().isHistogram()) {
      many = many.with(Option.BANDWIDTH, 0);
    }
    String kind = method == Method.QUANTILE ? "" : " Sobol";
    return new Reference(
        trials.solveWithQuantitiesLike(sampled, many),
        samples + kind + " samples by the same scheme");
  }

  private boolean isIndependent() {
    return method == Method.MONTE_CARLO && settings.sampler() == Sampler.RANDOM;
  }

  private Theory theory(Statistic statistic) {
    Estimator estimator = settings.estimator();
    boolean smoothed =
        statistic == Statistic.DENSITY
            || (statistic == Statistic.CDF && estimator.cdf() == Estimator.Cdf.SMOOTHED);
    if (!smoothed || estimator.isHistogram()) {
      return new Theory(1, !isIndependent());
    }
    if (estimator.bandwidth() != null) {
      return new Theory(0, true);
    }
    double beta = derivatives();
    if (statistic == Statistic.DENSITY) {
      return new Theory(2 * beta / (2 * beta + 1), !isIndependent());
    }
    // The CDF has one derivative more than the density, which helps if the kernel can use it.
    double bias = 2 * Math.min(beta + 1, estimator.kernel().order()) / (2 * beta + 1);
    return estimator.smoothness() == null || bias >= 1
        ? new Theory(1, !isIndependent())
        : new Theory(bias, true);
  }

  private double derivatives() {
    Estimator estimator = settings.estimator();
    return estimator.smoothness() != null ? estimator.smoothness() : estimator.kernel().order();
  }

  private List<String> notes() {
    Estimator estimator = settings.estimator();
    List<String> notes = new ArrayList<>();
    if (estimator.bandwidth() == null) {
      notes.add(
          "The density's rate is 2b/(2b + 1) with b = %s. It needs a density with that many bounded derivatives, and levels closer than the bandwidth."
              .formatted(Text.number(derivatives())));
    } else if (!estimator.isHistogram()) {
      notes.add("With a fixed bandwidth the error stops falling when only the bias is left.");
    }
    if (!isIndependent()) {
      notes.add(
          "The theory's rates are for independent samples, which --method monte-carlo --sampler random draws. Evenly spread ones can do better.");
    }
    return notes;
  }
}
