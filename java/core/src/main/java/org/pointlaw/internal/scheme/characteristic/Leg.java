package org.pointlaw.internal.scheme.characteristic;

import org.jspecify.annotations.Nullable;

/**
 * The part of a backward trace between two waypoints, along which x moves one way. It is read by
 * cubic interpolation, and halved where it is read until that is as good as tracing.
 */
final class Leg {
  /** Ends the halving at a jump in the rates. */
  private static final int MOST_HALVINGS = 24;

  private static final int MOST_ITERATIONS = 60;
  private static final double SHARE_PRECISION = 1e-12;

  final Waypoint from;
  final Waypoint to;
  private final int halvingsLeft;
  private @Nullable Leg firstHalf;
  private @Nullable Leg secondHalf;

  Leg(Waypoint from, Waypoint to) {
    this(from, to, MOST_HALVINGS);
  }

  private Leg(Waypoint from, Waypoint to, int halvingsLeft) {
    this.from = from;
    this.to = to;
    this.halvingsLeft = halvingsLeft;
  }

  /** Traces to the middle of a leg, and judges its interpolation. */
  interface Halver {
    Waypoint middleOf(Leg leg);

    boolean isCloseTo(Waypoint middle, Leg leg);
  }

  /** The part that passes x, short enough to be interpolated. */
  Leg around(double x, Halver halver) {
    if (halvingsLeft == 0) {
      return this;
    }
    if (firstHalf == null || secondHalf == null) {
      Waypoint middle = halver.middleOf(this);
      int left = halver.isCloseTo(middle, this) ? 0 : halvingsLeft - 1;
      firstHalf = new Leg(from, middle, left);
      secondHalf = new Leg(middle, to, left);
    }
    boolean early = Math.abs(x - from.x()) <= Math.abs(firstHalf.to.x() - from.x());
    return (early ? firstHalf : secondHalf).around(x, halver);
  }

  /** The share of the leg's time after which it passes x, by Newton's method in a bracket. */
  double shareAt(double x) {
    double way = to.x() - from.x();
    double first = duration() * from.speed() / way;
    double last = duration() * to.speed() / way;
    double square = 3 - 2 * first - last;
    double cube = first + last - 2;
    double wanted = (x - from.x()) / way;
    double low = 0;
    double high = 1;
    double share = wanted;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      double miss = share * (first + share * (square + share * cube)) - wanted;
      if (Math.abs(miss) <= SHARE_PRECISION) {
        break;
      }
      low = miss < 0 ? share : low;
      high = miss < 0 ? high : share;
      double next = share - miss / (first + share * (2 * square + 3 * share * cube));
      share = next > low && next < high ? next : (low + high) / 2;
    }
    return share;
  }

  double time(double share) {
    return from.time() + share * duration();
  }

  double x(double share) {
    return cubic(from.x(), from.speed(), to.x(), to.speed(), share);
  }

  double u(double share) {
    return cubic(from.u(), from.source(), to.u(), to.source(), share);
  }

  private double duration() {
    return to.time() - from.time();
  }

  private double cubic(double start, double startRate, double end, double endRate, double share) {
    double change = end - start;
    double bend =
        (1 - share) * (duration() * startRate - change) - share * (duration() * endRate - change);
    return start + share * (change + (1 - share) * bend);
  }
}
