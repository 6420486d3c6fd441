package org.pointlaw.internal.scheme.characteristic;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Boundary;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Side;

/**
 * Traces levels back from many places, at one time and under one condition. If the equation does
 * not depend on x, one trace of a level serves all the places.
 *
 * <p>No answer depends on what was asked before. Not thread-safe.
 */
public final class LevelTracer {
  /** Past this many legs the paths are forgotten, and traced again when they are needed. */
  private static final int MOST_LEGS = 1 << 16;

  /** For the checks of an interpolant, whose own error is some ten times smaller. */
  private static final double FIT_TOLERANCE = 50 * Tracer.TOLERANCE;

  private final Domain domain;
  private final Interval states;
  private final Features features;
  private final Tracer own;
  private final @Nullable Tracer endless;
  private final Leg.Halver halver = new Halver();
  private final Map<Double, SharedPath> paths = new HashMap<>();

  private double time;
  private double[] variables = Formula.NO_VARIABLES;
  private int legs;

  private LevelTracer(Course course, @Nullable Course endless, Features features) {
    this.features = features;
    domain = course.domain();
    states = course.states();
    own = course.tracer();
    this.endless = endless == null ? null : endless.tracer();
  }

  /** For a course that carries levels, of an equation with a source. */
  public static Supplier<LevelTracer> factory(Course course) {
    Domain ring =
        new Domain(course.domain().grid(), Boundary.Plain.PERIODIC, Boundary.Plain.PERIODIC);
    Course endless =
        course.equation().dependsOn(Kind.SPACE)
            ? null
            : Course.ofLevels(course.equation(), ring, course.states());
    Features features = new Features(course.equation());
    return () -> new LevelTracer(course, endless, features);
  }

  /** Sets the time and the condition of the traces that follow. */
  public void begin(double t, double[] w) {
    time = t;
    variables = w;
    forgetPaths();
  }

  /** The steps of all the traces so far. */
  public long steps() {
    return own.steps() + (endless == null ? 0 : endless.steps());
  }

  /** Goes back from x and a level, to time 0 or to an inflow. */
  Origin back(double x, double level) {
    Origin shifted = endless == null ? null : along(pathOf(level, endless), x);
    if (shifted != null) {
      return shifted;
    }
    own.back(x, level, time, variables);
    return new Origin(own.entry(), own.entry() == null ? own.position() : own.time(), own.value());
  }

  /** Null unless the origins of these levels are smooth enough to be interpolated. */
  @Nullable OriginFit fit(double x, Interval levels) {
    if (features.canBeSpots() || !features.spareValues(levels, x, time, variables)) {
      return null;
    }
    Origin[] origins = new Origin[OriginFit.DEGREE + 1];
    Interval places = Interval.EMPTY;
    Interval values = Interval.EMPTY;
    for (int n = 0; n < origins.length; n++) {
      int node = (origins.length - n) % origins.length; // the ends first, which show most kinks
      Origin origin = back(x, OriginFit.node(levels, node));
      origins[node] = origin;
      if (!areAlike(origin, origins[0])) {
        return null;
      }
      places = places.including(origin.place());
      values = values.including(origin.value());
    }
    Side entry = origins[0].entry();
    OriginFit fit = new OriginFit(levels, origins);
    double extent = entry == null ? domain.length() : time;
    return fit.isWithin(FIT_TOLERANCE * extent, FIT_TOLERANCE * states.scale())
            && areClear(entry, places, states.clamp(values))
        ? fit
        : null;
  }

  /** Origins have a kink where traces begin to meet an end, or to leave the states. */
  private boolean areAlike(Origin one, Origin other) {
    return one.entry() == other.entry()
        && isAtWall(one) == isAtWall(other)
        && states.contains(one.value()) == states.contains(other.value());
  }

  private boolean isAtWall(Origin origin) {
    return origin.entry() == null
        && !domain.periodic()
        && !domain.interior().contains(origin.place());
  }

  /** Whether no feature lies among the ends of some traces. */
  private boolean areClear(@Nullable Side entry, Interval places, Interval values) {
    if (entry == null) {
      double x = domain.interior().clamp(domain.wrap(places.low()));
      return features.sparePlaces(values.low(), x, places.width(), variables)
          && features.spareValues(values, x, 0, variables);
    }
    double x = domain.interior().clamp(domain.end(entry));
    return features.spareTimes(values.low(), x, places, variables)
        && features.spareValues(values, x, places.low(), variables);
  }

  private SharedPath pathOf(double level, Tracer tracer) {
    SharedPath known = paths.get(level);
    if (known != null) {
      return known;
    }
    if (legs > MOST_LEGS) {
      forgetPaths();
    }
    SharedPath path = new SharedPath(tracer.setOut(0, level, time, variables), domain.hasInflow());
    tracer.goOn(0, (t, x) -> path.extend(tracer.waypoint()));
    legs += 1 + path.size();
    paths.put(level, path);
    return path;
  }

  private void forgetPaths() {
    paths.clear();
    legs = 0;
  }

  /** Null if the path, shifted to x, does not tell where the trace ends. */
  private @Nullable Origin along(SharedPath path, double x) {
    double toLeft = domain.extent().low() - x;
    double toRight = domain.extent().high() - x;
    double foot = x + path.end().x();
    if (!domain.periodic() && !path.staysBetween(toLeft, toRight)) {
      Side side =
          (path.turns() ? path.extentOfLegs() : path.end().x()) < 0 ? Side.LEFT : Side.RIGHT;
      if (domain.hasInflow(side)) {
        return entering(path, side, side == Side.LEFT ? toLeft : toRight);
      }
      // A trace waits at an end without inflow, which only a turn can take it away from.
      if (path.turns()) {
        return null;
      }
      foot = domain.end(side);
    }
    return path.isWhole() ? new Origin(null, foot, path.end().u()) : null;
  }

  private @Nullable Origin entering(SharedPath path, Side side, double toEnd) {
    if (!(path.extentOfLegs() / toEnd >= 1)) {
      return null;
    }
    Leg leg = path.legReaching(toEnd).around(toEnd, halver);
    double share = leg.shareAt(toEnd);
    return new Origin(side, leg.time(share), leg.u(share));
  }

  private final class Halver implements Leg.Halver {
    @Override
    public Waypoint middleOf(Leg leg) {
      Tracer tracer = Objects.requireNonNull(endless);
      tracer.setOut(leg.from.x(), leg.from.u(), leg.from.time(), variables);
      tracer.goOn(leg.time(0.5));
      legs += 2;
      return tracer.waypoint();
    }

    @Override
    public boolean isCloseTo(Waypoint middle, Leg leg) {
      double size =
          Math.min(states.scale(), Math.max(Math.abs(leg.from.u()), Math.abs(leg.to.u())));
      return Math.abs(leg.x(0.5) - middle.x()) <= FIT_TOLERANCE * domain.length()
          && Math.abs(leg.u(0.5) - middle.u()) <= FIT_TOLERANCE * size;
    }
  }
}
