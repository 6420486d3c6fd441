package org.pointlaw.internal.scheme.characteristic;

import java.util.ArrayList;
import java.util.List;

/** A backward trace from x = 0 on an endless line, which a shift turns into that of any place. */
final class SharedPath {
  /** Those before the path first turns, if they are kept. */
  private final List<Leg> legs = new ArrayList<>();

  private final boolean keepsLegs;
  private Waypoint last;

  /** The sign of the speed before any turn; 0 while the path is at rest. */
  private double heading;

  private boolean turns;
  private double least;
  private double greatest;

  SharedPath(Waypoint start, boolean keepsLegs) {
    this.keepsLegs = keepsLegs;
    last = start;
    heading = Math.signum(start.speed());
  }

  void extend(Waypoint next) {
    heading = heading == 0 ? Math.signum(next.speed()) : heading;
    turns |= heading * next.speed() < 0;
    // A step in which the path turns goes beyond both its ends.
    double overshoot =
        turns && last.speed() * next.speed() <= 0
            ? (last.time() - next.time()) * Math.abs(last.speed() - next.speed())
            : 0;
    least = Math.min(least, Math.min(last.x(), next.x()) - overshoot);
    greatest = Math.max(greatest, Math.max(last.x(), next.x()) + overshoot);
    if (keepsLegs && !turns && next.x() != last.x()) {
      legs.add(new Leg(last, next));
    }
    last = next;
  }

  Waypoint end() {
    return last;
  }

  /** Whether the trace got to time 0. */
  boolean isWhole() {
    return last.time() == 0;
  }

  boolean turns() {
    return turns;
  }

  boolean staysBetween(double low, double high) {
    return low < least && greatest < high;
  }

  int size() {
    return legs.size();
  }

  /** How far the kept legs go, with its sign. */
  double extentOfLegs() {
    return legs.isEmpty() ? 0 : legs.get(legs.size() - 1).to.x();
  }

  /** The first leg to reach an x within {@link #extentOfLegs}. */
  Leg legReaching(double x) {
    int low = 0;
    int high = legs.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Math.abs(legs.get(middle).to.x()) < Math.abs(x)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return legs.get(low);
  }
}
