package org.pointlaw.internal.backend.cpu;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Limiter;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;

/**
 * The scalar schemes written by hand from their papers, as an oracle for the generated kernels. It
 * takes steps of the problem's dt on a periodic domain, with a convex or concave flux or a
 * velocity.
 */
final class PlainKernel {
  private final Problem problem;
  private final Domain domain;
  private final Equation equation;
  private final Scheme scheme;
  private final int cells;

  PlainKernel(Problem problem) {
    this.problem = problem;
    domain = problem.domain();
    equation = problem.model().scalar().equation();
    scheme = problem.settings().scheme();
    cells = domain.cells();
  }

  double[] solve() {
    Expr data = problem.model().initial().get(0);
    double[] u = Arrays.stream(domain.centres()).map(x -> at(data, 0, x, 0)).toArray();
    double dt = problem.settings().dt();
    for (int step = 0; step < Math.round(problem.output().lastTime() / dt); step++) {
      double t = step * dt;
      double fastest = Arrays.stream(u).map(v -> Math.abs(speed(v))).max().orElseThrow();
      double[] first = euler(u, t, dt, fastest);
      u =
          switch (scheme) {
            case UPWIND -> first;
            case WENO5 ->
                mix(
                    u,
                    euler(mix(u, euler(first, t + dt, dt, fastest), 0.25), t + dt / 2, dt, fastest),
                    2.0 / 3);
            default -> mix(u, euler(first, t + dt, dt, fastest), 0.5);
          };
    }
    return u;
  }

  private double[] mix(double[] a, double[] b, double share) {
    return IntStream.range(0, cells).mapToDouble(j -> (1 - share) * a[j] + share * b[j]).toArray();
  }

  private double[] euler(double[] values, double t, double dt, double fastest) {
    IntToDoubleFunction u = j -> values[Math.floorMod(j, cells)];
    double[] next = new double[cells];
    for (int j = 0; j < cells; j++) {
      double x = domain.centre(j);
      double c = at(equation.speed(), 0, x, t);
      double outflow =
          equation.hasFlux()
              ? through(u, j, fastest) - through(u, j - 1, fastest)
              : c
                  * (c > 0
                      ? face(u, j, 1) - face(u, j - 1, 1)
                      : face(u, j + 1, -1) - face(u, j, -1));
      next[j] =
          values[j] - dt / domain.dx() * outflow + dt * at(equation.source(), values[j], x, t);
    }
    return next;
  }

  /** The flux between cells j and j + 1. */
  private double through(IntToDoubleFunction u, int j, double fastest) {
    if (scheme == Scheme.WENO5) {
      return face(i -> (flux(u.applyAsDouble(i)) + fastest * u.applyAsDouble(i)) / 2, j, 1)
          + face(i -> (flux(u.applyAsDouble(i)) - fastest * u.applyAsDouble(i)) / 2, j + 1, -1);
    }
    double l = face(u, j, 1);
    double r = face(u, j + 1, -1);
    double high = Math.max(Math.max(speed(l), speed(r)), 0);
    double low = Math.min(Math.min(speed(l), speed(r)), 0);
    return (high * flux(l) - low * flux(r) + high * low * (r - l)) / (high - low);
  }

  /** Cell j's value at its face on the right (1) or the left (-1). */
  private double face(IntToDoubleFunction u, int j, int side) {
    double[] v =
        IntStream.rangeClosed(-2, 2).mapToDouble(n -> u.applyAsDouble(j + side * n)).toArray();
    return switch (scheme) {
      case UPWIND -> v[2];
      case WENO5 -> weno(v[0], v[1], v[2], v[3], v[4]);
      default -> v[2] + slope(v[2] - v[1], v[3] - v[2]) / 2;
    };
  }

  private double slope(double back, double ahead) {
    if (back * ahead <= 0) {
      return 0;
    }
    double least = Math.min(Math.abs(back), Math.abs(ahead));
    double most = Math.max(Math.abs(back), Math.abs(ahead));
    double size =
        switch (problem.settings().tuning().get(Option.LIMITER, Limiter.MINMOD)) {
          case MINMOD -> Math.min(1.5 * least, (least + most) / 2);
          case VAN_LEER -> 2 * least * most / (least + most);
          case SUPERBEE -> Math.min(2 * least, most);
        };
    return Math.copySign(size, back);
  }

  private static double weno(double a, double b, double c, double d, double e) {
    double[] rough = {
      roughness(a - 2 * b + c, a - 4 * b + 3 * c),
      roughness(b - 2 * c + d, b - d),
      roughness(c - 2 * d + e, 3 * c - 4 * d + e)
    };
    double[] guesses = {2 * a - 7 * b + 11 * c, -b + 5 * c + 2 * d, 2 * c + 5 * d - e};
    double[] linear = {0.1, 0.6, 0.3};
    double sum = 0;
    double total = 0;
    for (int k = 0; k < 3; k++) {
      double weight = linear[k] * (1 + Math.pow((rough[0] - rough[2]) / rough[k], 2));
      sum += weight * guesses[k] / 6;
      total += weight;
    }
    return sum / total;
  }

  private static double roughness(double curvature, double slope) {
    return 13.0 / 12 * curvature * curvature + slope * slope / 4 + 1e-40;
  }

  private double flux(double u) {
    return at(equation.coefficient(), u, 0, 0);
  }

  private double speed(double u) {
    return at(equation.speed(), u, 0, 0);
  }

  private static double at(Expr expression, double u, double x, double t) {
    return Formula.of(expression).at(u, x, t, Formula.NO_VARIABLES);
  }
}
