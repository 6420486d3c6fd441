package org.pointlaw.internal.method;

import java.util.Arrays;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Side;

/**
 * One sample on a fine grid, by minmod slopes, Heun steps and the flux of Engquist and Osher from a
 * table. It reads the expressions at its own cells and steps, and asks them nothing. Values must
 * stay at 0 or more.
 */
final class FineSolver {
  private static final int PIECES = 4096;

  private final Domain domain;
  private final double[] w;
  private final boolean hasFlux;
  private final Formula coefficient;
  private final Formula source;
  private final Formula initial;
  private final Inflows inflows;
  private final boolean hasSource;
  private final double[] x;
  private final double[] rising = new double[PIECES + 2];
  private final double[] falling = new double[PIECES + 2];
  private double top;
  private double fastest;

  FineSolver(Problem problem, double[] w, int cells) {
    this.w = w;
    domain = problem.domain().withCells(cells);
    hasFlux = problem.model().scalar().equation().hasFlux();
    hasSource = problem.model().scalar().equation().hasSource();
    coefficient = Formula.of(problem.model().scalar().equation().coefficient());
    source = Formula.of(problem.model().scalar().equation().source());
    initial = Formula.of(problem.model().initial().get(0));
    inflows = new Inflows(domain.inflows());
    x = domain.centres();
  }

  double[] solve(double end) {
    double[] u = Arrays.stream(x).map(at -> initial.at(0, at, 0, w)).toArray();
    for (double t = 0; t < end; ) {
      double dt =
          Math.min(
              end - t, Math.min(end / x.length, 0.45 * domain.dx() / speed(u, t, end / x.length)));
      double[] next = stage(stage(u, t, dt), t + dt, dt);
      for (int i = 0; i < u.length; i++) {
        u[i] = Math.max(0, (u[i] + next[i]) / 2);
      }
      t += dt;
    }
    return u;
  }

  private double speed(double[] u, double t, double ahead) {
    double most = Double.MIN_NORMAL;
    for (int i = 0; i < u.length; i += hasFlux ? 1 : 8) {
      most =
          hasFlux
              ? Math.max(most, u[i])
              : Math.max(most, Math.max(velocity(i, t), velocity(i, t + ahead)));
    }
    if (!hasFlux) {
      return most;
    }
    most = Math.max(most, Math.max(ghost(u, -1, t), ghost(u, -1, t + ahead)));
    if (most > 0.9 * top) {
      tabulate(Math.max(1.3 * most, 1e-12));
    }
    return fastest;
  }

  private double velocity(int cell, double t) {
    return Math.abs(coefficient.at(0, x[cell], t, w));
  }

  private void tabulate(double newTop) {
    top = newTop;
    fastest = 0;
    for (int i = 1; i < rising.length; i++) {
      double change =
          coefficient.at(top * i / PIECES, 0, 0, w)
              - coefficient.at(top * (i - 1) / PIECES, 0, 0, w);
      rising[i] = rising[i - 1] + Math.max(change, 0);
      falling[i] = falling[i - 1] + Math.min(change, 0);
      fastest = Math.max(fastest, Math.abs(change) * PIECES / top);
    }
  }

  private double read(double[] table, double u) {
    double place = Math.max(0, u / top * PIECES);
    int i = (int) Math.min(PIECES, place);
    return table[i] + (place - i) * (table[i + 1] - table[i]);
  }

  private double ghost(double[] u, int cell, double t) {
    boolean fed = cell < 0 && domain.hasInflow(Side.LEFT);
    return fed ? inflows.at(Side.LEFT, t, w) : u[domain.foldCell(cell)];
  }

  private double[] stage(double[] u, double t, double dt) {
    int n = u.length;
    double[] v = new double[n + 4];
    System.arraycopy(u, 0, v, 2, n);
    for (int cell : new int[] {-2, -1, n, n + 1}) {
      v[cell + 2] = ghost(u, cell, t);
    }
    double[] left = new double[n + 1];
    double[] right = new double[n + 1];
    for (int face = 0; face <= n; face++) {
      left[face] = v[face + 1] + minmod(v[face + 1] - v[face], v[face + 2] - v[face + 1]) / 2;
      right[face] = v[face + 2] - minmod(v[face + 2] - v[face + 1], v[face + 3] - v[face + 2]) / 2;
      left[face] = hasFlux ? read(rising, left[face]) + read(falling, right[face]) : left[face];
    }
    double[] next = new double[n];
    for (int i = 0; i < n; i++) {
      double c = hasFlux ? 1 : coefficient.at(0, x[i], t, w);
      double outflow = c * (c > 0 ? left[i + 1] - left[i] : right[i + 1] - right[i]);
      double gain = hasSource ? source.at(Math.max(0, u[i]), x[i], t, w) : 0;
      next[i] = u[i] - dt / domain.dx() * outflow + dt * gain;
    }
    return next;
  }

  private static double minmod(double a, double b) {
    return a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b;
  }
}
