package org.pointlaw.internal.scheme.characteristic;

/** Chooses the length and the kind of a trace's next step, from how the last ones went. */
public final class StepControl {
  /**
   * After each so many steps the other kind is tried: an implicit one must do the work of half as
   * many at once, and an explicit one must manage the same length.
   */
  public static final int STEPS_BETWEEN_TRIALS = 16;

  private final boolean canBeStiff;
  private double span;
  private double length;
  private double ceiling;
  private double hop;
  private boolean implicit;
  private int taken;

  /** The length to go back to if a trial of the other kind fails; 0 outside a trial. */
  private double beforeTrial;

  StepControl(boolean canBeStiff) {
    this.canBeStiff = canBeStiff;
  }

  /** Begins a trace that lasts so long. */
  void start(double duration) {
    span = duration;
    length = duration;
    ceiling = duration;
    hop = 0;
    implicit = false;
    taken = 0;
    beforeTrial = 0;
  }

  /** What the error allows. */
  double length() {
    return length;
  }

  /** What a break allows, if the last try came upon one. */
  double ceiling() {
    return ceiling;
  }

  boolean isImplicit() {
    return implicit;
  }

  /** The step across a break. Where rates point at a jump from both sides, hops in a row grow. */
  double hop(double margin) {
    hop = Math.min(Math.max(2 * hop, 3 * margin), 1e-4 * span + margin);
    return hop;
  }

  /** The error is over the tolerance, or NaN. No step is shorter than the margin. */
  void reject(double tried, double error, double margin) {
    if (beforeTrial > 0 || (implicit && !(tried > margin && error > 1))) {
      implicit = !implicit;
      length = beforeTrial > 0 ? beforeTrial : tried;
      beforeTrial = 0;
    } else {
      length = tried * (error < 16 ? 0.5 : error < 1e3 ? 0.25 : 0.125);
      ceiling = tried > margin ? ceiling : 0; // a jump in u, which is hopped as any other is
    }
  }

  void shorten(double safe) {
    ceiling = safe;
  }

  /** Only a few factors occur, so back ends that round the error differently take equal steps. */
  void accept(double tried, double error) {
    double factor = error < 1e-4 ? 5 : error < 0.01 ? 2 : error < 0.1 ? 1.4 : error < 0.5 ? 1 : 0.8;
    hop = tried > 16 * hop ? 0 : hop;
    beforeTrial = tried < length ? beforeTrial : 0;
    length = tried < length ? Math.max(length, tried * factor) : tried * factor;
  }

  /** After a step or a hop. */
  void taken(double last) {
    ceiling = span;
    if (canBeStiff && ++taken % STEPS_BETWEEN_TRIALS == 0) {
      implicit = !implicit;
      beforeTrial = Math.min(span, Math.max(length, last));
      length = implicit ? beforeTrial * STEPS_BETWEEN_TRIALS / 2 : beforeTrial;
    }
  }
}
