package org.pointlaw.internal.characteristic;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Side;

/**
 * Traces levels back from many places, at one time and under one condition. If the equation does
 * not depend on x, one trace of a level serves all the places.
 *
 * <p>No answer depends on what was asked before. Not thread-safe: it keeps the last result.
 */
public final class LevelTracer {
  /** Past this many legs the paths are forgotten, and traced again when they are needed. */
  private static final int MOST_LEGS = 1 << 16;

  private final Domain domain;
  private final Interval interior;
  private final double scale;
  private final Tracer own;
  private final @Nullable Tracer endless;
  private final Leg.Halver halver = new Halver();

  private double time;
  private double[] variables = Formula.NO_VARIABLES;
  private double[] levels = {};
  private @Nullable SharedPath[] paths = new SharedPath[0];
  private int legs;

  private @Nullable Side entry;
  private double place;
  private double value;

  private LevelTracer(Course course, @Nullable Course endless) {
    domain = course.domain();
    interior = domain.interior();
    scale = course.scale();
    own = course.tracer();
    this.endless = endless == null ? null : endless.tracer();
  }

  /** Whether places share the trace of a level. */
  public static boolean shares(Equation equation) {
    return !equation.dependsOn(Kind.SPACE);
  }

  /** For a course that carries levels, of an equation with a source. */
  public static Supplier<LevelTracer> factory(Course course) {
    Domain ring = new Domain(course.domain().extent(), course.domain().cells(), true, Map.of());
    Course endless =
        shares(course.equation())
            ? Course.ofLevels(course.equation(), ring, course.states())
            : null;
    return () -> new LevelTracer(course, endless);
  }

  /** Sets the time, the condition and the levels of the traces that follow. */
  public void begin(double t, double[] w, double[] allLevels) {
    time = t;
    variables = w;
    levels = allLevels;
    paths = new SharedPath[levels.length];
    legs = 0;
  }

  /** Goes back from x, with the level of this index, to time 0 or to an inflow. */
  public void back(double x, int level) {
    if (endless == null || !follows(pathOf(level, endless), x)) {
      own.back(x, levels[level], time, variables);
      arrive(own.entry(), own.entry() == null ? own.foot() : own.time(), own.value());
    }
  }

  /** The end with inflow at which the trace stopped, if it did. */
  public @Nullable Side entry() {
    return entry;
  }

  /** The foot, or the time of entry. */
  public double place() {
    return place;
  }

  public double value() {
    return value;
  }

  private SharedPath pathOf(int level, Tracer tracer) {
    SharedPath known = paths[level];
    if (known != null) {
      return known;
    }
    if (legs > MOST_LEGS) {
      Arrays.fill(paths, null);
      legs = 0;
    }
    SharedPath path =
        new SharedPath(tracer.setOut(0, levels[level], time, variables), domain.hasInflow());
    tracer.goOn(0, (t, x) -> path.extend(tracer.waypoint()));
    legs += path.size();
    paths[level] = path;
    return path;
  }

  /** False if the path, shifted to x, does not tell where the trace ends. */
  private boolean follows(SharedPath path, double x) {
    double toLeft = domain.extent().low() - x;
    double toRight = domain.extent().high() - x;
    if (!domain.periodic() && !path.staysBetween(toLeft, toRight)) {
      Side side = (path.turns() ? path.extentOfLegs() : path.end().x()) < 0 ? Side.LEFT : Side.RIGHT;
      if (domain.inflows().containsKey(side)) {
        return enters(path, side, side == Side.LEFT ? toLeft : toRight);
      }
      // A trace waits at an end without inflow, which only a turn can take it away from.
      if (path.turns()) {
        return false;
      }
    }
    arrive(null, interior.clamp(domain.wrap(x + path.end().x())), path.end().u());
    return path.isWhole();
  }

  private boolean enters(SharedPath path, Side side, double toEnd) {
    if (!(path.extentOfLegs() / toEnd >= 1)) {
      return false;
    }
    Leg leg = path.legReaching(toEnd).around(toEnd, halver);
    double share = leg.shareAt(toEnd);
    arrive(side, leg.time(share), leg.u(share));
    return Double.isFinite(place + value);
  }

  private void arrive(@Nullable Side side, double where, double carried) {
    entry = side;
    place = where;
    value = carried;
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

    /** The halves are then 16 times closer, and so within a step's own error. */
    @Override
    public boolean isCloseTo(Waypoint middle, Leg leg) {
      double size = Math.min(scale, Math.max(Math.abs(leg.from.u()), Math.abs(leg.to.u())));
      double allowed = Tracer.VALUE_SLACK * Tracer.TOLERANCE;
      return Math.abs(leg.x(0.5) - middle.x()) <= Tracer.TOLERANCE * domain.length()
          && Math.abs(leg.u(0.5) - middle.u()) <= allowed * size;
    }
  }
}
