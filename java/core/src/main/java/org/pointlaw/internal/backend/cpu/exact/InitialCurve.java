package org.pointlaw.internal.backend.cpu.exact;

import static org.pointlaw.internal.backend.Refinement.JUMP_DEPTH;
import static org.pointlaw.internal.backend.Refinement.MOST_DEPTH;
import static org.pointlaw.internal.backend.Refinement.MOST_NODES_PER_CELL;
import static org.pointlaw.internal.backend.Refinement.MOST_RISE;
import static org.pointlaw.internal.backend.Refinement.TOLERANCE;

import java.util.Arrays;
import org.pointlaw.internal.backend.Refinement;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.SampleFault.Kind;
import org.pointlaw.internal.backend.Subsystem;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Profile;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.ScalarModel;

/**
 * One sample's initial data as a polyline along which both u and its speed are nearly linear.
 *
 * <p>The cells are cut at the sample's break points. Each piece is halved, and its halves again
 * while they bend or rise too much beside the sample's own spread. A jump ends as a vertical run of
 * nodes, from which a fan can open.
 */
final class InitialCurve {
  int size;
  double[] y = new double[0];
  double[] u = new double[0];
  double[] speed = new double[0];

  /** The integral of u from the first node. */
  double[] primitive = new double[0];

  /** {@code u a'(u) − a(u)}: how fast the primitive grows along the node's characteristic. */
  double[] growth = new double[0];

  private final Domain domain;

  /** The cells' ends and middles, and the present sample's data there. */
  private final double[] places;

  private final double[] placeData;
  private final Profile profile;
  private final Formula initial;
  private final Formula flux;
  private final Formula speedOf;
  private final BreakPoints breakPoints;
  private final double typicalSpread;
  private final int convexity;
  private long sample;
  private double[] w = Formula.NO_VARIABLES;
  private int nodeLimit;
  private double spread;

  /** The sample's break points, its data there, and whether each is the far side of a break. */
  private double[] cuts = new double[16];

  private double[] cutData = new double[16];
  private boolean[] crosses = new boolean[16];
  private int cutCount;

  InitialCurve(Subsystem subsystem) {
    ScalarModel model = subsystem.model().scalar();
    domain = model.domain();
    places = domain.interior().points(2 * domain.cells() + 1);
    placeData = new double[places.length];
    profile = new Profile(model.initial(), places);
    initial = Formula.of(model.initial());
    flux = Formula.of(model.equation().coefficient());
    speedOf = Formula.of(model.equation().speed());
    breakPoints = subsystem.initialBreaks();
    typicalSpread = subsystem.scales()[0];
    convexity = subsystem.shape().convexity();
  }

  /** 1 for a convex flux, -1 for a concave one. */
  int convexity() {
    return convexity;
  }

  /** Covers the domain; a periodic one up to the first node's image. */
  void trace(long index, double[] variables) {
    sample = index;
    w = variables;
    size = 0;
    profile.fill(w, placeData);
    findCuts();
    measure();
    double first = dataAtPlace(0);
    append(places[0], first, speedAt(first));
    for (int end = 2, cut = 0; end < places.length; end += 2) {
      double middleValue = dataAtPlace(end - 1);
      double endValue = dataAtPlace(end);
      nodeLimit = size + MOST_NODES_PER_CELL;
      if (cut < cutCount && cuts[cut] < places[end]) {
        for (; cut < cutCount && cuts[cut] < places[end]; cut++) {
          extendTo(cuts[cut], cutData[cut], speedAt(cutData[cut]), crosses[cut] ? JUMP_DEPTH : 1);
        }
        extendTo(places[end], endValue, speedAt(endValue), 1);
      } else {
        extendThrough(middleValue, places[end], endValue, speedAt(endValue), 0);
      }
    }
    if (domain.periodic()) {
      extendTo(y[0] + domain.length(), first, speed[0], JUMP_DEPTH);
    }
  }

  private void findCuts() {
    BreakPoints.Walk walk = breakPoints.walk(domain.interior(), w);
    for (cutCount = 0; cutCount < Refinement.MOST_CUTS; cutCount++) {
      double place = walk.next(domain.dx());
      if (!(place < places[places.length - 1])) {
        return;
      }
      if (cutCount == cuts.length) {
        cuts = Arrays.copyOf(cuts, 2 * cutCount);
        cutData = Arrays.copyOf(cutData, 2 * cutCount);
        crosses = Arrays.copyOf(crosses, 2 * cutCount);
      }
      cuts[cutCount] = place;
      cutData[cutCount] = dataAt(place);
      crosses[cutCount] = walk.crossed();
    }
  }

  private void measure() {
    double least = placeData[0];
    double greatest = least;
    for (int i = 1; i < placeData.length + cutCount; i++) {
      double value = i < placeData.length ? placeData[i] : cutData[i - placeData.length];
      least = value < least ? value : least;
      greatest = value > greatest ? value : greatest;
    }
    spread = greatest - least + Refinement.LEAST_SPREAD * Math.max(-least, greatest);
  }

  double dataAt(double x) {
    return finite(initial.at(0, x, 0, w), x);
  }

  private double dataAtPlace(int place) {
    return finite(placeData[place], places[place]);
  }

  private double finite(double value, double x) {
    if (!Double.isFinite(value)) {
      throw new SampleFault(Kind.INITIAL_DATA, sample, 0, x);
    }
    return value;
  }

  double speedAt(double value) {
    return size > 0 && value == u[size - 1] ? speed[size - 1] : speedOf.at(value, 0, 0, w);
  }

  private void extendTo(double end, double endValue, double endSpeed, int depth) {
    double middleValue =
        depth < JUMP_DEPTH ? dataAt((y[size - 1] + end) / 2) : (u[size - 1] + endValue) / 2;
    extendThrough(middleValue, end, endValue, endSpeed, depth);
  }

  /** Extends the curve to {@code end}, given the {@code value} halfway there. */
  private void extendThrough(
      double value, double end, double endValue, double endSpeed, int depth) {
    double startValue = u[size - 1];
    double startSpeed = speed[size - 1];
    double middle = (y[size - 1] + end) / 2;
    double mean = (startValue + endValue) / 2;
    double valueSpeed = speedAt(value);
    double rise = Math.abs(endValue - startValue);
    double speedBend = Math.abs(valueSpeed - (startSpeed + endSpeed) / 2);
    // The small values of a huge sample matter as much as those of a typical one.
    double nearby = typicalSpread + Math.abs(mean);
    double scale = nearby < spread ? nearby : spread;
    boolean coarse =
        Math.abs(value - mean) > TOLERANCE * scale
            || rise > MOST_RISE * scale
            || speedBend * rise > TOLERANCE * scale * Math.abs(endSpeed - startSpeed);
    if (coarse && depth < MOST_DEPTH && size < nodeLimit) {
      extendTo(middle, value, valueSpeed, depth + 1);
      extendTo(end, endValue, endSpeed, depth + 1);
    } else {
      append(middle, value, valueSpeed);
      append(end, endValue, endSpeed);
    }
  }

  private void append(double x, double value, double valueSpeed) {
    if (size == y.length) {
      grow();
    }
    int last = size - 1;
    y[size] = x;
    u[size] = value;
    speed[size] = valueSpeed;
    growth[size] =
        last >= 0 && value == u[last] ? growth[last] : value * valueSpeed - flux.at(value, 0, 0, w);
    primitive[size] = last < 0 ? 0 : primitive[last] + (x - y[last]) * (u[last] + value) / 2;
    if (!Double.isFinite(growth[size])) {
      throw new SampleFault(Kind.SOLUTION, sample, 0, x);
    }
    if (last >= 0) {
      double gain = convexity * (valueSpeed - speed[last]);
      if (gain * (value - u[last]) < 0
          && Math.abs(gain) > 1e-9 * Math.abs(valueSpeed)
          && Math.abs(value - u[last]) > 1e-9 * spread) {
        throw new SampleFault(Kind.WRONG_CURVATURE, sample, 0, value);
      }
    }
    size++;
  }

  private void grow() {
    int capacity = 2 * size + 4 * domain.cells();
    y = Arrays.copyOf(y, capacity);
    u = Arrays.copyOf(u, capacity);
    speed = Arrays.copyOf(speed, capacity);
    primitive = Arrays.copyOf(primitive, capacity);
    growth = Arrays.copyOf(growth, capacity);
  }
}
