package org.pointlaw.internal.scheme;

import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Precision;

/**
 * A scheme and its time steps.
 *
 * @param tuning see {@link Option#OF_STENCILS}
 * @param dt the longest step, or null to take steps from the Courant number {@code cfl}
 * @param forcingStep without a {@code dt}, the longest step that follows what changes in time, as
 *     far as no {@link StepLimit} does
 */
public record Stepping(
    Scheme scheme,
    Options tuning,
    @Nullable Double dt,
    double cfl,
    Precision precision,
    double forcingStep) {

  /** The limit on the steps to one output time. */
  public static final double MAX_STEPS = 1e8;

  /** Rounding in a time or a speed neither adds a step nor makes one unstable. */
  public static final double SLACK = 1 + 1e-9;

  /** A source that is followed in time changes a value by about this share in a step. */
  public static final double CHANGE_PER_STEP = 1.0 / 32;

  /** A source that would need more steps to an output time is stiff, and is only kept stable. */
  public static final double MOST_STEPS_FOR_ACCURACY = 4096;

  private static final double DEFAULT_THETA = 1.5;

  /** A scheme as it is by default, in steps that no forcing limits. */
  public static Stepping of(Scheme scheme, Options tuning) {
    return new Stepping(
        scheme, tuning, null, scheme.defaultCfl(), Precision.DOUBLE, Double.POSITIVE_INFINITY);
  }

  public Stepping with(@Nullable Double longest, double courant, Precision arithmetic) {
    return new Stepping(scheme, tuning, longest, courant, arithmetic, forcingStep);
  }

  /** The same, with steps short enough for a forcing. */
  public Stepping following(double step) {
    return new Stepping(scheme, tuning, dt, cfl, precision, step);
  }

  public double theta() {
    return tuning.get(Option.THETA, DEFAULT_THETA);
  }

  /** Whether the program chooses the time steps. */
  public boolean choosesSteps() {
    return scheme != Scheme.EXACT && dt == null;
  }

  /** The fewest equal steps, of at most the given length, that cover a positive duration. */
  public static double stepsFor(double duration, double longest) {
    return Math.max(1, Math.ceil(duration / (longest * SLACK)));
  }

  /**
   * The longest stable step.
   *
   * @param rate the cells that the fastest wave crosses in a unit of time
   * @param stiffness the largest {@code |d source / du|}
   */
  public double stableStep(double rate, double stiffness) {
    return Math.min(scheme.cflLimit() / rate, 1 / stiffness);
  }

  /** The longest step to take; infinite if nothing moves. */
  public double longestStep(double rate, double stiffness, double outputTime) {
    double accurate = Math.max(CHANGE_PER_STEP / stiffness, outputTime / MOST_STEPS_FOR_ACCURACY);
    return dt != null ? dt : Math.min(cfl / (rate + stiffness), accurate);
  }

  /** Whether the user's dt, if there is one, is stable for as much of it as fits in a duration. */
  public boolean isStable(double duration, double stableStep) {
    return dt == null || Math.min(dt, duration) <= stableStep * SLACK;
  }

  /**
   * What to add to a grid of probabilities while it is stepped. A stencil smears a front into a run
   * of zeros until the values are subnormal, and Intel's processors are very slow with those.
   */
  public double lift() {
    return Math.sqrt(precision.smallestNormal());
  }
}
