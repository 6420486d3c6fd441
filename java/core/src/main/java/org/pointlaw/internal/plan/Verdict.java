package org.pointlaw.internal.plan;

import java.util.List;
import java.util.StringJoiner;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.support.io.Text;

/**
 * Whether a method gives the true law of a problem at every output time, and why.
 *
 * @param warning what to tell the user if it does not; else empty
 */
public record Verdict(String reason, String warning) {
  private static final int MOST_TIMES_SHOWN = 4;

  public boolean holds() {
    return warning.isEmpty();
  }

  /** The verdict on a method that applies. */
  public static Verdict of(ScalarStudy study, Method method) {
    if (method == Method.MONTE_CARLO) {
      return new Verdict("valid at all times" + whySample(study), "");
    }
    if (!study.equation().canShock()) {
      return new Verdict("valid at all times, since no sample can break", "");
    }
    if (study.isFreeOfShocks()) {
      return new Verdict("valid at every output time, since " + firstBreak(study), "");
    }
    if (!study.breaking().isKnown()) {
      return new Verdict(
          "valid until a sample breaks, and when that is can't be known",
          "the shock probability is unknown, since "
              + study.breaking().whyUnknown()
              + "; the result holds only until a shock forms"
              + (method == Method.QUANTILE ? ", or afterwards if samples never cross" : "")
              + (study.problem().hasSamples()
                  ? ". Use --method monte-carlo"
                  : ". Give initial.u to find out"));
    }
    if (holdsThroughShocks(study, method)) {
      return new Verdict("valid at all times, since samples never cross each other", "");
    }
    return pastShock(study, method);
  }

  /** Whether a method gives the true law even where samples have broken. */
  public static boolean holdsThroughShocks(ScalarStudy study, Method method) {
    return method == Method.MONTE_CARLO
        || (method == Method.QUANTILE && study.survey().samplesAreOrdered());
  }

  /** A reason, which no longer says "valid" if there are doubts. */
  static String doubted(String reason, List<String> doubts) {
    return doubts.isEmpty() || !reason.startsWith("valid")
        ? reason
        : "in doubt, for the reasons in the warnings";
  }

  private static String whySample(ScalarStudy study) {
    if (!study.breaking().isKnown()) {
      return "; direct methods may not be, since " + study.breaking().whyUnknown();
    }
    if (!study.isFreeOfShocks()) {
      return "; direct methods are not, since " + firstBreak(study);
    }
    return study.equation().isRandom() ? ", and quickest when the equation is random" : "";
  }

  private static String firstBreak(ScalarStudy study) {
    double earliest = study.breaking().earliest();
    if (earliest == Double.POSITIVE_INFINITY) {
      return study.equation().hasSource() ? "no sample breaks by then" : "no sample breaks";
    }
    return earliest == 0
        ? "samples break at once"
        : "samples first break at t = " + Text.number(earliest, 4);
  }

  private static Verdict pastShock(ScalarStudy study, Method method) {
    StringJoiner bounds = new StringJoiner(", ");
    double[] times = study.problem().output().times();
    int shown = 0;
    for (int n = 0; n < times.length; n++) {
      double bound = study.breaking().probability(times[n]);
      if (!study.breaking().sparesUntil(times[n])
          && (shown++ < MOST_TIMES_SHOWN || n == times.length - 1)) {
        bounds.add(Text.number(bound, 3) + " at t = " + Text.number(times[n]));
      }
    }
    String consequence =
        method == Method.QUANTILE
            ? "samples cross each other, so the canonical field's law is not theirs. The shock"
                + " probability is "
            : "this method ignores shocks. The CDF may be wrong by up to the shock probability: ";
    return new Verdict(
        "not valid at every output time, since " + firstBreak(study),
        "past a shock: "
            + firstBreak(study)
            + ", and "
            + consequence
            + bounds
            + ". Use --method monte-carlo for the true law");
  }
}
