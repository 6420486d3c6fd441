package org.pointlaw.internal.plan;

import java.util.Objects;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.problem.Text;

/** The refusals of time steps. */
public final class StepLimits {
  private StepLimits() {}

  public static void requireStable(Stepping stepping, double[] times, double stableStep) {
    for (int n = 0; n < times.length; n++) {
      if (!stepping.isStable(times[n] - (n == 0 ? 0 : times[n - 1]), stableStep)) {
        throw unstable(stepping, stableStep, "");
      }
    }
  }

  public static InvalidInputException unstable(Stepping stepping, double stableStep, String where) {
    return new InvalidInputException(
        "dt = %s is unstable for %s%s: the largest stable dt is %s. With --cfl %s instead, the steps follow from the speeds"
            .formatted(
                Text.number(Objects.requireNonNull(stepping.dt())),
                Text.keyword(stepping.scheme()),
                where,
                Text.limit(stableStep),
                Text.number(stepping.scheme().defaultCfl())));
  }

  public static InvalidInputException tooMany(double step, String where) {
    return new InvalidInputException(
        "steps of %s%s would pass the limit of %s steps to an output time; check the times, dt and the units, and that the source does not blow up"
            .formatted(Text.number(step, 3), where, Text.number(Stepping.MAX_STEPS)));
  }
}
