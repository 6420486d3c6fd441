package org.pointlaw.internal.backend.cpu.exact;

import java.util.Arrays;
import org.pointlaw.internal.backend.SampleBatch;
import org.pointlaw.internal.backend.Subsystem;
import org.pointlaw.internal.problem.Domain;

/**
 * Solves a sample of a convex or concave conservation law at any time, without time steps.
 *
 * <p>The solution's primitive is the least (for a concave flux, the greatest) of those that
 * characteristics carry to a point. So each piece of the initial curve is moved along its
 * characteristics and offered to the cells that it then covers, and each cell keeps the best offer.
 * A piece that has turned over lies inside a shock and offers nothing.
 */
public final class LaxOleinik implements SampleBatch {
  private final double[] times;
  private final Domain domain;

  private final InitialCurve curve;
  private final double firstCentre;
  private final double dx;
  private final double cellsPerUnit;
  private final double[] best;
  private double[] solution = {};
  private int offset;

  public LaxOleinik(Subsystem subsystem) {
    times = subsystem.times();
    domain = subsystem.model().domain();
    curve = new InitialCurve(subsystem);
    firstCentre = domain.centre(0);
    dx = domain.dx();
    cellsPerUnit = 1 / dx;
    best = new double[domain.cells()];
  }

  @Override
  public void solve(long sample, double[][] variables, double[][] solutions, int start) {
    curve.trace(sample, variables[0]);
    solution = solutions[0];
    offset = start;
    for (double t : times) {
      Arrays.fill(best, Double.POSITIVE_INFINITY);
      if (t == 0) {
        for (int cell = 0; cell < best.length; cell++) {
          solution[offset + cell] = curve.dataAt(domain.centre(cell));
        }
      } else if (domain.periodic()) {
        offerPeriodic(t);
      } else {
        offerWithConstantEnds(t);
      }
      offset += best.length;
    }
  }

  private void offerWithConstantEnds(double t) {
    int last = curve.size - 1;
    double end = best.length - 1.0;
    offer(0, t, 0, 0, Math.min(end, place(0, t)));
    for (int i = 0; i < last; i++) {
      double from = place(i, t);
      double to = place(i + 1, t);
      if (to > from) {
        double slope = (curve.u[i + 1] - curve.u[i]) / (to - from);
        offer(i, t, slope, Math.max(0, from), Math.min(end, to));
      }
    }
    offer(last, t, 0, Math.max(0, place(last, t)), end);
  }

  /** The best foot lies within a period of the mean's characteristic, which bounds the work. */
  private void offerPeriodic(double t) {
    int last = curve.size - 1;
    double drift = t * curve.speedAt(curve.primitive[last] / domain.length());
    double reach = best.length + 2.0;
    for (int i = 0; i < last; i++) {
      double from = place(i, t);
      double to = place(i + 1, t);
      if (to > from) {
        double slope = (curve.u[i + 1] - curve.u[i]) / (to - from);
        double withMean = (curve.y[i] + drift - firstCentre) * cellsPerUnit;
        offer(i, t, slope, Math.max(withMean - reach, from), Math.min(withMean + reach, to));
      }
    }
  }

  /** Where a node is at time t, in cells from the first centre. */
  private double place(int node, double t) {
    return (curve.y[node] + t * curve.speed[node] - firstCentre) * cellsPerUnit;
  }

  /** Offers the line through a node, with the given slope a cell, to the centres in [from, to]. */
  private void offer(int node, double t, double slope, double from, double to) {
    long first = (long) Math.ceil(from);
    if (first > to) {
      return;
    }
    int cells = best.length;
    long period = first >= 0 && first < cells ? 0 : Math.floorDiv(first, cells);
    int cell = (int) (first - period * cells);
    double anchor = place(node, t);
    double u = curve.u[node];
    double carried = curve.primitive[node] + t * curve.growth[node];
    double perPeriod = curve.primitive[curve.size - 1];
    for (long centre = first; centre <= to; centre++) {
      double distance = centre - anchor;
      double value = u + slope * distance;
      double primitive = carried + distance * dx * (u + value) / 2 - period * perPeriod;
      if (curve.convexity() * primitive < best[cell]) {
        best[cell] = curve.convexity() * primitive;
        solution[offset + cell] = value;
      }
      if (++cell == cells) {
        cell = 0;
        period++;
      }
    }
  }
}
