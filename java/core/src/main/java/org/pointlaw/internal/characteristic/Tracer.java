package org.pointlaw.internal.characteristic;

import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Side;

/**
 * Follows {@code dx/dt = speed, du/dt = source} by classical Runge-Kutta steps with step doubling.
 *
 * <p>Backward in time a characteristic stops at an end with inflow. At any other end it stays for
 * as long as it points outward, since the edge value continues outside. Not thread-safe: it keeps
 * the last result.
 */
public final class Tracer {
  /** The error allowed in a step, relative to the domain's length or the values' scale. */
  public static final double TOLERANCE = 1e-9;

  /**
   * A step covers at most this share of the domain or the time, so as not to miss a feature. It is
   * irrational, or a round number of tides could be read at the same phase throughout.
   */
  private static final double LONGEST_STEP = 1 / Math.sqrt(1031);

  /** The same where there may be a pulse. The coefficients are read four times in a step. */
  private static final double LONGEST_STEP_NEAR_PULSES = LONGEST_STEP / 8;

  /** A trace that needs more steps than this ends in NaN. */
  public static final int MOST_STEPS = 1_000_000;

  private static final Interval EVERYWHERE =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** A place, the value carried there, and for a linear equation the gain. Reused, for speed. */
  private static final class State {
    double x;
    double u;
    double gain;

    State set(double newX, double newU, double newGain) {
      x = newX;
      u = newU;
      gain = newGain;
      return this;
    }

    State set(State from, double h, State rate) {
      return set(from.x + h * rate.x, from.u + h * rate.u, from.gain + h * rate.gain);
    }
  }

  private final Domain domain;
  private final Interval interior;
  private final Interval states;
  private final double valueScale;
  private final boolean affine;
  private final boolean straight;
  private final boolean variesInSpace;
  private final boolean variesInTime;
  private final double shareOfDomain;
  private final double shareOfTime;
  private final Formula speed;
  private final Formula source;
  private final Formula sourceSlope;

  private final State state = new State();
  private final State rate = new State();
  private final State whole = new State();
  private final State halves = new State();
  private final State probe = new State();
  private final State slope = new State();
  private final State sum = new State();

  private double[] variables = Formula.NO_VARIABLES;
  private boolean backward;
  private double time;
  private @Nullable Side entry;

  private Tracer(Equation equation, Domain domain, Interval states, double scale, boolean affine) {
    this.domain = domain;
    this.interior = domain.interior();
    this.states = states;
    this.valueScale = scale;
    this.affine = affine;
    variesInSpace = equation.dependsOn(Kind.SPACE);
    variesInTime = equation.dependsOn(Kind.TIME);
    straight = !variesInSpace && !variesInTime && (affine || !equation.hasSource());
    shareOfDomain = longestStep(equation, Expr.X);
    shareOfTime = longestStep(equation, Expr.T);
    speed = Formula.of(equation.speed());
    source = Formula.of(equation.source());
    sourceSlope = Formula.of(affine ? Calculus.derivative(equation.source(), Expr.U) : Expr.ZERO);
  }

  /** The share of the domain, for {@link Expr#X}, or of the time that a step may cover. */
  public static double longestStep(Equation equation, Expr variable) {
    return Pulses.arePossible(equation, variable) ? LONGEST_STEP_NEAR_PULSES : LONGEST_STEP;
  }

  /** Carries values, and reads the equation's coefficients at the nearest of {@code states}. */
  public static Tracer ofLevels(Equation equation, Domain domain, Interval states) {
    return new Tracer(equation, domain, states, states.scale(), false);
  }

  /** Carries values of about the given scale. */
  public static Tracer ofValues(Equation equation, Domain domain, double scale) {
    return new Tracer(equation, domain, EVERYWHERE, scale, false);
  }

  /** Finds the {@link #footOf} a point, for a linear equation. */
  public static Tracer ofLinear(Equation equation, Domain domain, double scale) {
    return new Tracer(equation, domain, EVERYWHERE, scale, true);
  }

  /** Goes back from time t to time 0, or to where the characteristic came in. */
  public void back(double x, double u, double t, double[] w) {
    start(x, u, t, w, true);
    if (straight) {
      goStraightBack();
    } else {
      integrate(0);
    }
  }

  /** For a linear equation, where the solution at x and t comes from. */
  public Foot footOf(double x, double t, double[] w) {
    back(x, 0, t, w);
    double offset = Double.isNaN(state.x) ? Double.NaN : state.u;
    double gain = Math.max(state.gain, Double.MIN_NORMAL);
    return new Foot(entry, entry == null ? foot() : time, gain, offset);
  }

  /** Goes forward over a time in which the coefficients change little, past the ends if need be. */
  public void forward(double x, double u, double from, double to, double[] w) {
    start(x, u, from, w, false);
    integrate(to);
  }

  /** Where the trace ended, not wrapped. */
  public double position() {
    return state.x;
  }

  /** Where the initial data are read, if the trace reached time 0. */
  public double foot() {
    return interior.clamp(domain.wrap(state.x));
  }

  public double value() {
    return state.u;
  }

  /** When the trace ended. */
  public double time() {
    return time;
  }

  /** The end with inflow at which the trace stopped, if it did. */
  public @Nullable Side entry() {
    return entry;
  }

  private void start(double x, double u, double t, double[] w, boolean goesBack) {
    state.set(x, u, 1);
    time = t;
    variables = w;
    backward = goesBack;
    entry = null;
  }

  /** With constant coefficients, a source {@code s0 + s1 u} is integrated in closed form too. */
  private void goStraightBack() {
    double velocity = speed.at(states.clamp(state.u), 0, 0, variables);
    double x = state.x - velocity * time;
    entry = inflowReached(x);
    double elapsed =
        entry == null ? time : Math.min(time, (state.x - domain.end(entry)) / velocity);
    time -= elapsed;
    if (!affine) {
      state.set(x, state.u, 1);
      return;
    }
    double exponent = sourceSlope.at(0, 0, 0, variables) * elapsed;
    double meanGain = exponent == 0 ? 1 : Math.expm1(exponent) / exponent;
    state.set(x, source.at(0, 0, 0, variables) * elapsed * meanGain, Math.exp(exponent));
  }

  private void integrate(double end) {
    double span = Math.abs(end - time);
    // A forward trace is asked for in short stretches already.
    double longest = variesInTime ? shareOfTime * span * (backward ? 1 : 32) : span;
    double shortest = TOLERANCE * span;
    double h = longest;
    for (int steps = 0; time != end && entry == null; steps++) {
      rate(state, time, rate);
      double crossing = variesInSpace ? domain.length() / Math.abs(rate.x) : Double.MAX_VALUE;
      h = Math.min(Math.min(h, longest), shareOfDomain * crossing);
      if (!(h > 0) || steps > MOST_STEPS) {
        state.set(Double.NaN, Double.NaN, Double.NaN);
        return;
      }
      boolean last = h >= Math.abs(end - time);
      double step = last ? end - time : backward ? -h : h;
      rungeKutta(state, rate, time, step, whole);
      rungeKutta(state, rate, time, step / 2, halves);
      rungeKutta(halves, rate(halves, time + step / 2, slope), time + step / 2, step / 2, halves);
      double overshoot = overshoot(step);
      double error = error() + overshoot;
      double share = shareBeforeInflow(halves.x);
      if (share < 1 || (!(error <= 1) && Math.abs(step) > shortest)) {
        h = Math.abs(step) * (share < 1 ? share : 0.25);
        continue;
      }
      // Where speeds point at a jump from both sides, no step is short enough: let the floor rise.
      shortest = error <= 1 && overshoot == 0 ? shortest : Math.min(2 * shortest, 1e-4 * span);
      state.set(halves.x, halves.u, halves.gain);
      time = last ? end : time + step;
      entry = inflowReached(state.x);
      h = Math.max(shortest, Math.abs(step) * (error < 1.0 / 32 ? 2 : 1));
    }
  }

  private double error() {
    double inPlace = Math.abs(whole.x - halves.x) / domain.length();
    double inValue = Math.abs(whole.u - halves.u) / (valueScale + 1e-3 * Math.abs(halves.u));
    double inGain = Math.abs(whole.gain - halves.gain) / (1e-6 + Math.abs(halves.gain));
    return (inPlace + inValue + inGain) / (15 * TOLERANCE);
  }

  /** Stages on both sides of a jump in the speed can cancel, and hide that from step doubling. */
  private double overshoot(double step) {
    double ahead = variesInSpace ? rate(probe.set(state, step / 2, rate), time, slope).x : 0;
    return ahead * rate.x < 0 ? Math.abs(step * rate.x) / (15 * TOLERANCE * domain.length()) : 0;
  }

  private void rungeKutta(State from, State k1, double t, double h, State to) {
    sum.set(k1.x, k1.u, k1.gain);
    sum.set(sum, 2, rate(probe.set(from, h / 2, k1), t + h / 2, slope));
    sum.set(sum, 2, rate(probe.set(from, h / 2, slope), t + h / 2, slope));
    sum.set(sum, 1, rate(probe.set(from, h, slope), t + h, slope));
    to.set(from, h / 6, sum);
    Side wall = wallReached(to.x);
    if (wall != null) {
      to.x = domain.end(wall);
    }
  }

  private State rate(State at, double t, State into) {
    double x = interior.clamp(domain.wrap(at.x));
    double u = affine ? 0 : states.clamp(at.u);
    double velocity = speed.at(u, x, t, variables);
    Side wall = wallReached(at.x);
    double motion = wall != null && velocity * wall.inward() > 0 ? 0 : velocity;
    double production = source.at(u, x, t, variables);
    return affine
        ? into.set(motion, -at.gain * production, -at.gain * sourceSlope.at(0, x, t, variables))
        : into.set(motion, production, 0);
  }

  /** Less than 1 if the step would end too far past an inflow: the share of it to try next. */
  private double shareBeforeInflow(double x) {
    Side side = inflowReached(x);
    if (side == null) {
      return 1;
    }
    double allowed = Math.max(TOLERANCE * domain.length(), 8 * Math.ulp(domain.end(side)));
    double beyond = Math.abs(x - domain.end(side));
    return beyond <= allowed ? 1 : 1 - (beyond - allowed / 2) / Math.abs(x - state.x);
  }

  private @Nullable Side inflowReached(double x) {
    Side side = endReached(x);
    return side != null && domain.inflows().containsKey(side) ? side : null;
  }

  private @Nullable Side wallReached(double x) {
    Side side = endReached(x);
    return side != null && !domain.inflows().containsKey(side) ? side : null;
  }

  private @Nullable Side endReached(double x) {
    if (!backward || domain.periodic()) {
      return null;
    }
    return x <= domain.extent().low() ? Side.LEFT : x >= domain.extent().high() ? Side.RIGHT : null;
  }
}
