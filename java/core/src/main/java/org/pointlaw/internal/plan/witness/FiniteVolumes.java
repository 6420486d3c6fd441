package org.pointlaw.internal.plan.witness;

import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.expression.enclosure.BreakPoints.Cuts;
import org.pointlaw.internal.plan.survey.CellAverages;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.ScalarModel;
import org.pointlaw.internal.problem.Side;

/**
 * A plain solver for one sample of a conservation law: cell averages, the monotone flux of Engquist
 * and Osher from a table of the flux's values, and Euler steps. It is only of first order. But it
 * keeps mass, converges to the entropy solution, and needs no derivative and no shape of the flux.
 */
final class FiniteVolumes {
  private static final int PIECES = 2048;
  private static final int MOST_CUTS = 4096;
  private static final double COURANT = 0.9;

  private final ScalarModel model;
  private final double[] w;
  private final Interval values;
  private final Interval bounds;

  /** The rising and the falling part of the flux, at equal steps over the values. */
  private final double[] rising = new double[PIECES + 1];

  private final double[] falling = new double[PIECES + 1];
  private final double fastest;

  /** The times at which an inflow or the source breaks or changes quickly. */
  private final Cuts instants;

  private final Cuts places;

  /** For a sample whose values lie in an interval, up to a time. */
  FiniteVolumes(ScalarModel model, double[] w, Interval values, Interval bounds, double lastTime) {
    this.model = model;
    this.w = w;
    this.values = values;
    this.bounds = bounds;
    Formula flux = Formula.of(model.equation().coefficient());
    double previous = flux.at(values.low(), 0, 0, w);
    double steepest = 0;
    for (int i = 1; i <= PIECES; i++) {
      double next = flux.at(values.at((double) i / PIECES), 0, 0, w);
      rising[i] = rising[i - 1] + Math.max(next - previous, 0);
      falling[i] = falling[i - 1] + Math.min(next - previous, 0);
      steepest = Math.max(steepest, Math.abs(next - previous));
      previous = next;
    }
    fastest = steepest * PIECES / values.width();
    List<Expr> all = model.expressions();
    instants = new BreakPoints(all, Expr.T, Kind.SPACE).in(new Interval(0, lastTime), w, MOST_CUTS);
    places = new BreakPoints(all, Expr.X, Kind.TIME).in(model.domain().interior(), w, MOST_CUTS);
  }

  Interval values() {
    return values;
  }

  double fastest() {
    return fastest;
  }

  /** The last time up to which every change of the data is followed. */
  double horizon() {
    if (!places.complete() || !Double.isFinite(fastest)) {
      return 0;
    }
    return instants.complete() ? Double.POSITIVE_INFINITY : instants.places()[MOST_CUTS - 1];
  }

  /** The averages over so many cells, by time. NaN if the values leave the table. */
  double[][] solve(int cells, double[] times) {
    Domain domain = model.domain().withCells(cells);
    CellAverages averages = new CellAverages(domain, places, 1);
    Formula initial = Formula.of(model.initial());
    Formula source = Formula.of(model.equation().source());
    Inflows inflows = new Inflows(domain.inflows());
    double[] u = averages.of((cell, x) -> initial.at(0, x, 0, w));
    double[][] found = new double[times.length][];
    double[] stops = instants.among(times);
    double t = 0;
    for (int stop = 0, n = 0; n < times.length; stop++) {
      // A short stretch takes fewer steps on fewer cells too, so that two grids show its error.
      double longest = Math.min(COURANT * domain.dx() / fastest, times[n] / cells);
      double least = stops[stop] - t > 1e-9 * times[n] ? cells / 64.0 : 1;
      int steps = (int) Math.ceil(Math.max(least, (stops[stop] - t) / longest));
      double dt = (stops[stop] - t) / steps;
      for (int step = 0; step < steps; step++) {
        double middle = t + (step + 0.5) * dt;
        transport(
            u,
            dt / domain.dx(),
            ghost(Side.LEFT, u, inflows, middle),
            ghost(Side.RIGHT, u, inflows, middle));
        if (model.equation().hasSource()) {
          double[] gains = averages.of((cell, x) -> source.at(u[cell], x, middle, w));
          Arrays.setAll(u, cell -> bounds.clamp(u[cell] + dt * gains[cell]));
        }
      }
      t = stops[stop];
      if (t == times[n]) {
        found[n++] = u.clone();
      }
    }
    return found;
  }

  private double ghost(Side side, double[] u, Inflows inflows, double t) {
    Domain domain = model.domain();
    return domain.hasInflow(side)
        ? inflows.at(side, t, w)
        : u[(side == Side.LEFT) == domain.periodic() ? u.length - 1 : 0];
  }

  private void transport(double[] u, double ratio, double left, double right) {
    double behind = read(rising, left) + read(falling, u[0]);
    for (int cell = 0; cell < u.length; cell++) {
      double ahead =
          read(rising, u[cell]) + read(falling, cell + 1 < u.length ? u[cell + 1] : right);
      u[cell] -= ratio * (ahead - behind);
      behind = ahead;
    }
  }

  private double read(double[] table, double u) {
    double place = (u - values.low()) * (PIECES / values.width());
    if (!(place > -PIECES / 16.0 && place < PIECES * 17 / 16.0)) {
      return Double.NaN;
    }
    int i = Math.max(0, Math.min(PIECES - 1, (int) place));
    return table[i] + (place - i) * (table[i + 1] - table[i]);
  }
}
