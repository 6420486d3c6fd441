package org.pointlaw.internal.backend;

import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Precision;

/**
 * A scheme and its time steps.
 *
 * @param dt the longest step, or null to take steps from the Courant number {@code cfl}
 * @param forcingStep without a {@code dt}, the longest step that follows what changes in time, as
 *     far as no {@link StepLimit} does
 */
public record Stepping(
    Scheme scheme,
    double theta,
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

  /** However few the cells, a source is read this often up to an output time. */
  private static final int FEWEST_STEPS_WITH_SOURCE = 64;

  /** Steps that no forcing limits. */
  public Stepping(
      Scheme scheme, double theta, @Nullable Double dt, double cfl, Precision precision) {
    this(scheme, theta, dt, cfl, precision, Double.POSITIVE_INFINITY);
  }

  /** The same, with steps short enough for a forcing. */
  public Stepping following(double step) {
    return new Stepping(scheme, theta, dt, cfl, precision, step);
  }

  /** The limiter's θ; for upwind 0, which flattens every slope. */
  public double effectiveTheta() {
    return scheme == Scheme.UPWIND ? 0 : theta;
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

  /** Whether the fastest wave can gain speed. */
  public static boolean isForced(Equation equation, Domain domain) {
    return equation.hasSource() || domain.hasInflow() || equation.dependsOn(Kind.TIME);
  }

  /**
   * A bound on the steps to an output time, whatever the speeds. Forcing is resolved in time as the
   * data are in space, even while nothing moves.
   */
  public double ceiling(Equation equation, Domain domain, double outputTime) {
    int fewest = Math.max(domain.cells(), equation.hasSource() ? FEWEST_STEPS_WITH_SOURCE : 1);
    return dt != null
        ? dt
        : Math.min(forcingStep, isForced(equation, domain) ? outputTime / fewest : outputTime);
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

  /** The floor added to WENO's smoothness indicators, for values of the given scale. */
  public double wenoFloor(double scale) {
    return Math.max(1e-12 * scale * scale, precision.smallestNormal());
  }
}
