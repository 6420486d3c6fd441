package org.pointlaw.internal.scheme.characteristic;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Side;

/**
 * The feet of {@code u_t + c(x) u_x = s0(x) + s1(x) u}, where c has one sign. All characteristics
 * then follow one path, so one pass along it serves every place and time.
 *
 * <p>With y the distance from the upstream end, the travel time is {@code τ = ∫ dy/|c|}, the growth
 * is {@code Λ = ∫ s1 dτ} and the supply is {@code Q = ∫ s0 exp(−Λ) dτ}. Along the path {@code u
 * exp(−Λ) − Q} is constant. Not thread-safe.
 */
public final class SteadyFlow {
  private static final int FEWEST_PIECES = 64;
  private static final int MOST_CUTS = 1 << 18;

  private final Domain domain;
  private final Interval interior;
  private final double[] equalPieces;
  private final BreakPoints breakPoints;
  private final Formula speed;
  private final Formula source;
  private final Formula sourceSlope;
  private final boolean grows;
  private final boolean isSupplied;
  private final Antiderivative travel;
  private final Antiderivative growth;
  private final Antiderivative supply;

  private double[] variables = Formula.NO_VARIABLES;
  private Side upstream = Side.LEFT;
  private double fastest;

  /** For values of about the given scale. */
  public SteadyFlow(Equation equation, Domain domain, double scale) {
    this.domain = domain;
    interior = domain.interior();
    equalPieces = domain.extent().points(Math.max(FEWEST_PIECES, domain.cells()) + 1);
    breakPoints = new BreakPoints(List.of(equation.speed(), equation.source()), Expr.X);
    Expr slope = Calculus.derivative(equation.source(), Expr.U);
    speed = Formula.of(equation.speed());
    source = Formula.of(equation.source());
    sourceSlope = Formula.of(slope);
    grows = !slope.is(0);
    isSupplied = !equation.source().substitute(Expr.U, Expr.ZERO).is(0);
    double tolerance = Tracer.TOLERANCE;
    travel = new Antiderivative(this::slowness, y -> tolerance * domain.length() / fastest);
    growth = new Antiderivative(y -> read(sourceSlope, y) * slowness(y), y -> tolerance);
    supply =
        new Antiderivative(
            y -> read(source, y) * slowness(y) * Math.exp(-growthAt(y)),
            y -> tolerance * scale * Math.exp(-growthAt(y)));
  }

  /** Whether a linear equation is steady, and is not one whose characteristics are straight. */
  public static boolean suits(Equation equation) {
    return equation.dependsOn(Kind.SPACE) && !equation.dependsOn(Kind.TIME);
  }

  /** Takes up a sample. False if its flow stops or turns, or nearly does, and must be traced. */
  public boolean follow(double[] w) {
    variables = w;
    upstream = speed.at(0, interior.low(), 0, w) > 0 ? Side.LEFT : Side.RIGHT;
    fastest = 0;
    for (int i = 0; i <= FEWEST_PIECES; i++) {
      fastest = Math.max(fastest, 1 / slowness(domain.length() * i / FEWEST_PIECES));
    }
    BreakPoints.Cuts cuts =
        breakPoints.besideCells(interior, equalPieces[1] - equalPieces[0], w, MOST_CUTS);
    double[] pieces = distances(cuts.among(equalPieces));
    return fastest > 0
        && cuts.complete()
        && travel.tabulate(pieces)
        && (!grows || growth.tabulate(pieces))
        && (!isSupplied || supply.tabulate(pieces));
  }

  /** Of increasing places from the upstream end, in increasing order. */
  private double[] distances(double[] places) {
    int last = places.length - 1;
    double[] distances = new double[places.length];
    Arrays.setAll(
        distances,
        i -> Math.abs(places[upstream == Side.LEFT ? i : last - i] - domain.end(upstream)));
    return distances;
  }

  /** Where the solution at x and t comes from, in the sample last followed. */
  public Foot footOf(double x, double t) {
    if (t == 0) {
      return new Foot(null, x, 1, 0);
    }
    double y = Math.abs(x - domain.end(upstream));
    double departure = travel.at(y) - t;
    if (departure < 0 && !domain.periodic()) {
      return fromTheEnd(y, -departure);
    }
    double laps = Math.max(0, Math.ceil(-departure / travel.total()));
    double foot = travel.inverse(departure + laps * travel.total());
    double perLap = grows ? growth.total() : 0;
    double gain = Math.exp(growthAt(y) + laps * perLap - growthAt(foot));
    double offset = isSupplied ? Math.exp(growthAt(y)) * supplied(foot, y, laps, perLap) : 0;
    return new Foot(null, placeOf(foot), gain, offset);
  }

  /** The rise of Q from the foot to y, past the seam {@code laps} times: a geometric sum. */
  private double supplied(double foot, double y, double laps, double perLap) {
    if (laps == 0) {
      return supply.at(y) - supply.at(foot);
    }
    double whole = perLap == 0 ? laps - 1 : Math.expm1((laps - 1) * perLap) / -Math.expm1(-perLap);
    return supply.at(y)
        + whole * supply.total()
        + Math.exp(laps * perLap) * (supply.total() - supply.at(foot));
  }

  /** Without inflow the edge value waits at the end, under the source there, until it leaves. */
  private Foot fromTheEnd(double y, double leaving) {
    double gain = Math.exp(growthAt(y));
    double offset = isSupplied ? gain * supply.at(y) : 0;
    if (domain.hasInflow(upstream)) {
      return new Foot(upstream, leaving, gain, offset);
    }
    double exponent = read(sourceSlope, 0) * leaving;
    double meanGain = exponent == 0 ? 1 : Math.expm1(exponent) / exponent;
    double gathered = read(source, 0) * leaving * meanGain;
    return new Foot(null, placeOf(0), gain * Math.exp(exponent), offset + gain * gathered);
  }

  private double growthAt(double y) {
    return grows ? growth.at(y) : 0;
  }

  /** NaN where the flow does not go downstream. */
  private double slowness(double y) {
    double downstream = read(speed, y) * upstream.inward();
    return downstream > 0 && downstream < Double.POSITIVE_INFINITY ? 1 / downstream : Double.NaN;
  }

  private double read(Formula coefficient, double y) {
    return coefficient.at(0, placeOf(y), 0, variables);
  }

  private double placeOf(double y) {
    return interior.clamp(domain.end(upstream) + upstream.inward() * y);
  }
}
