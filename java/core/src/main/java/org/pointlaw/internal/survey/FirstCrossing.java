package org.pointlaw.internal.survey;

import java.util.Arrays;
import org.pointlaw.internal.characteristic.Tracer;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Model;
import org.pointlaw.internal.survey.DataCurve.Start;

/**
 * Finds when two characteristics of a sample first meet. Thread-safe.
 *
 * <p>Neighbours on the data curve are compared, and the few most compressed stretches are narrowed
 * by bisection, which tells a jump (at once) from a slope (1 / max(−∂x a'(u))).
 */
final class FirstCrossing {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int CANDIDATES = 3;
  private static final double NARROWEST = 1e-7;
  private static final int PARTS_OF_A_JUMP = 16;
  private static final int TRACED_PLACES = 96;
  private static final int CHECKPOINTS = 16;

  /** Two points of the data curve, and when their straight characteristics meet. */
  private record Pair(double from, Start left, double to, Start right, double meeting) {}

  private final Model model;
  private final Domain domain;
  private final double horizon;
  private final double scale;
  private final double noise;
  private final boolean mixed;
  private final DataCurve curve;
  private final double[] parameters;
  private final Formula speed;

  FirstCrossing(Model model, Survey survey, double horizon) {
    this.model = model;
    this.horizon = horizon;
    domain = model.domain();
    scale = survey.scale();
    noise = 1e-11 * scale + 64 * Math.ulp(survey.bulk().magnitude());
    mixed = survey.shape().isMixed();
    curve = new DataCurve(model, horizon);
    parameters = curve.parameters(Math.max(256, Math.min(domain.cells(), 4096)));
    speed = Formula.of(model.equation().speed());
  }

  /** About how many expression nodes one sample takes to evaluate. */
  double cost() {
    double equation = model.equation().speed().plus(model.equation().source()).nodes().size();
    double tracing = model.equation().hasSource() ? 12.0 * TRACED_PLACES * CHECKPOINTS : 0;
    return parameters.length * (model.initial().nodes().size() + equation) + tracing * equation;
  }

  double time(double[] w) {
    Pair[] steepest = steepestPairs(w);
    double jump = domain.periodic() ? atSeam(w) : NEVER;
    double straight = NEVER;
    for (int i = 0; i < steepest.length; i++) {
      Pair narrow = narrowed(steepest[i], w);
      if (isJump(narrow, steepest[i])) {
        jump = Math.min(jump, Math.max(narrow.left.t(), narrow.right.t()));
      } else {
        straight = Math.min(straight, Math.min(narrow.meeting, steepest[i].meeting));
      }
      steepest[i] = narrow;
    }
    double first = Math.min(jump, model.equation().hasSource() ? traced(steepest, w) : straight);
    return first < 1e-9 * horizon ? 0 : first;
  }

  /** The pairs that meet sooner than both their neighbours, and among those soonest. */
  private Pair[] steepestPairs(double[] w) {
    Pair[] best = new Pair[CANDIDATES + 1];
    int count = 0;
    Start left = curve.at(parameters[0], w);
    double before = NEVER;
    Pair pending = new Pair(0, left, 0, left, NEVER);
    for (int i = 1; i <= parameters.length; i++) {
      boolean more = i < parameters.length;
      Start right = more ? curve.at(parameters[i], w) : left;
      double meeting = more ? meeting(left, right, w) : NEVER;
      if (pending.meeting < before && pending.meeting <= meeting) {
        int place = count;
        for (; place > 0 && best[place - 1].meeting > pending.meeting; place--) {
          best[place] = best[place - 1];
        }
        best[place] = pending;
        count = Math.min(count + 1, CANDIDATES);
      }
      before = pending.meeting;
      pending = new Pair(parameters[i - 1], left, parameters[more ? i : i - 1], right, meeting);
      left = right;
    }
    return Arrays.copyOf(best, count);
  }

  private Pair narrowed(Pair wide, double[] w) {
    Pair pair = wide;
    while (pair.to - pair.from > NARROWEST && rise(pair) > 1e5 * noise) {
      double s = (pair.from + pair.to) / 2;
      Start middle = curve.at(s, w);
      Pair first = new Pair(pair.from, pair.left, s, middle, meeting(pair.left, middle, w));
      Pair second = new Pair(s, middle, pair.to, pair.right, meeting(middle, pair.right, w));
      pair = first.meeting <= second.meeting ? first : second;
    }
    return pair;
  }

  /** A slope's rise shrinks with the pair's width; a jump's does not. */
  private static boolean isJump(Pair narrow, Pair wide) {
    boolean corner = wide.to - wide.from <= NARROWEST;
    double shrinking = (narrow.to - narrow.from) / (wide.to - wide.from);
    return narrow.meeting < NEVER
        && (corner || rise(narrow) > Math.sqrt(shrinking) * rise(wide) * 4);
  }

  private static double rise(Pair pair) {
    return Math.abs(pair.right.u() - pair.left.u());
  }

  private double atSeam(double[] w) {
    double x = domain.extent().high();
    Start last = new Start(x, 0, curve.at(1, w).u());
    Start first = new Start(x, 0, curve.at(0, w).u());
    return Math.abs(last.u() - first.u()) > 1e4 * noise ? meeting(last, first, w) : NEVER;
  }

  /** With mixed curvature the values between two states may cross even if the two don't. */
  private double meeting(Start left, Start right, double[] w) {
    double rise = Math.abs(right.u() - left.u());
    boolean atCorner = left.x() == right.x() && Math.abs(left.t() - right.t()) < 1e-9 * horizon;
    if (!(rise > (atCorner ? 1e4 : 1) * noise)) {
      return NEVER;
    }
    int parts = mixed ? (int) Math.min(PARTS_OF_A_JUMP, 2 + 64 * rise / scale) : 1;
    double first = NEVER;
    Start from = left;
    for (int part = 1; part <= parts; part++) {
      Start to = part == parts ? right : between(left, right, (double) part / parts);
      double time = straightMeeting(from, to, w);
      first = time < first ? time : first;
      from = to;
    }
    return first;
  }

  private static Start between(Start a, Start b, double share) {
    return new Start(
        a.x() + share * (b.x() - a.x()),
        a.t() + share * (b.t() - a.t()),
        a.u() + share * (b.u() - a.u()));
  }

  /** An inflow whose speed points outward sends no characteristic in. */
  private double straightMeeting(Start left, Start right, double[] w) {
    double leftSpeed = speed.at(left.u(), 0, 0, w);
    double rightSpeed = speed.at(right.u(), 0, 0, w);
    boolean leftInflow = left.t() > right.t();
    boolean rightInflow = right.t() > left.t();
    if (!(leftSpeed > rightSpeed)
        || (leftInflow && leftSpeed <= 0)
        || (rightInflow && rightSpeed >= 0)) {
      return NEVER;
    }
    double later = Math.max(left.t(), right.t());
    double gap =
        (right.x() - left.x()) + rightSpeed * (later - right.t()) - leftSpeed * (later - left.t());
    return later + Math.max(gap, 0) / (leftSpeed - rightSpeed);
  }

  /** With a source: follows close pairs, spread evenly and at the steepest places. */
  private double traced(Pair[] steepest, double[] w) {
    Tracer tracer = Tracer.ofValues(model.equation(), domain, scale);
    double first = NEVER;
    for (Pair pair : steepest) {
      first = Math.min(first, tracedMeeting(tracer, pair.left, pair.right, first, w));
    }
    double[] spread = curve.parameters(TRACED_PLACES / 2);
    for (int i = 1; i < spread.length; i++) {
      double width = spread[i] - spread[i - 1];
      if (width > NARROWEST) {
        Start left = curve.at(spread[i - 1] + 0.49 * width, w);
        Start right = curve.at(spread[i - 1] + 0.51 * width, w);
        first = Math.min(first, tracedMeeting(tracer, left, right, first, w));
      }
    }
    return first;
  }

  private double tracedMeeting(Tracer tracer, Start left, Start right, double limit, double[] w) {
    double t = Math.max(left.t(), right.t());
    Start a = moved(tracer, left, t, w);
    Start b = moved(tracer, right, t, w);
    double gap = b.x() - a.x();
    for (int n = 1; n <= CHECKPOINTS && t < limit && gap > 0; n++) {
      double next = horizon * n / CHECKPOINTS;
      if (next <= t) {
        continue;
      }
      Start movedA = moved(tracer, a, next, w);
      Start movedB = moved(tracer, b, next, w);
      if (movedB.x() <= movedA.x()) {
        return crossingBetween(tracer, a, b, next, w);
      }
      a = movedA;
      b = movedB;
      t = next;
      boolean inside = domain.periodic() || domain.extent().contains(a.x());
      gap = inside ? b.x() - a.x() : 0;
    }
    return NEVER;
  }

  private double crossingBetween(Tracer tracer, Start a, Start b, double crossed, double[] w) {
    double early = a.t();
    double late = crossed;
    for (int halving = 0; halving < 12; halving++) {
      double t = (early + late) / 2;
      if (moved(tracer, b, t, w).x() > moved(tracer, a, t, w).x()) {
        early = t;
      } else {
        late = t;
      }
    }
    return early;
  }

  private static Start moved(Tracer tracer, Start start, double t, double[] w) {
    tracer.forward(start.x(), start.u(), start.t(), t, w);
    return new Start(tracer.position(), t, tracer.value());
  }
}
