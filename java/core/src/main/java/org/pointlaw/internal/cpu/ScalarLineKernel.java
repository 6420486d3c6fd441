package org.pointlaw.internal.cpu;

import static org.pointlaw.internal.cpu.Lines.MARGIN;

import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Scheme.Stage;
import org.pointlaw.internal.sweep.LaneArray;

/**
 * The stencils written plainly, for one line. Arrays are indexed by cell plus the margin, and a
 * face by the cell on its left.
 */
final class ScalarLineKernel implements LineKernel {
  private final Lines lines;
  private final Formula flux;
  private final Formula speed;
  private final Formula source;
  private final int firstFace = MARGIN - 1;
  private final int endFace;
  private final double[] u;
  private final double[] left;
  private final double[] right;
  private final double[] faceFlux;
  private final double[] rightward;
  private final double[] leftward;

  ScalarLineKernel(Lines lines) {
    this.lines = lines;
    flux = Formula.of(lines.equation.coefficient());
    speed = Formula.of(lines.equation.speed());
    source = Formula.of(lines.equation.source());
    endFace = MARGIN + lines.domain.cells();
    u = new double[endFace + MARGIN];
    left = new double[u.length];
    right = new double[u.length];
    faceFlux = new double[u.length];
    rightward = new double[u.length];
    leftward = new double[u.length];
  }

  @Override
  public void variablesChanged() {}

  @Override
  public void stepsChanged() {}

  @Override
  public void stage(int number, LaneArray from, LaneArray start, LaneArray to) {
    Stage stage = lines.stepping.scheme().stages().get(number);
    for (int j = 0; j < u.length; j++) {
      u[j] = from.get(j);
    }
    findFaceValues();
    double dt = lines.dt[0];
    double t = lines.time[0] + stage.delay() * dt;
    double[] w = lines.variables[0];
    for (int j = MARGIN; j < endFace; j++) {
      double x = lines.domain.centre(j - MARGIN);
      double outflow;
      if (lines.equation.hasFlux()) {
        outflow = faceFlux[j] - faceFlux[j - 1];
      } else {
        double c = speed.at(0, x, t, w);
        outflow = c * (c > 0 ? left[j] - left[j - 1] : right[j] - right[j - 1]);
      }
      double change = dt * source.at(u[j], x, t, w) - dt / lines.domain.dx() * outflow;
      to.set(j, start.get(j) + stage.weight() * (u[j] - start.get(j) + change));
    }
  }

  private void findFaceValues() {
    boolean hasFlux = lines.equation.hasFlux();
    if (lines.stepping.scheme() != Scheme.WENO5) {
      reconstructLinear();
      for (int j = firstFace; j < endFace && hasFlux; j++) {
        faceFlux[j] = centralUpwindFlux(left[j], right[j]);
      }
    } else if (hasFlux) {
      splitAndReconstructFlux();
    } else {
      reconstructWeno(u, u, lines.scale);
    }
  }

  private void reconstructLinear() {
    double theta = lines.stepping.effectiveTheta();
    for (int j = firstFace; j <= endFace; j++) {
      double half = Reconstruction.halfSlope(u[j - 1], u[j], u[j + 1], theta);
      left[j] = u[j] + half;
      right[j - 1] = u[j] - half;
    }
  }

  /** {@code (a⁺ a(l) − a⁻ a(r) + a⁺ a⁻ (r − l)) / (a⁺ − a⁻)}, or a(l) if nothing moves. */
  private double centralUpwindFlux(double l, double r) {
    double fastest = Math.max(Math.max(speedAt(l), speedAt(r)), 0);
    double slowest = Math.min(Math.min(speedAt(l), speedAt(r)), 0);
    for (double inflection : lines.shape.inflections()) {
      if (l < inflection != r < inflection) {
        fastest = Math.max(fastest, speedAt(inflection));
        slowest = Math.min(slowest, speedAt(inflection));
      }
    }
    for (double fraction : lines.shape.probes()) {
      fastest = Math.max(fastest, speedAt(l + fraction * (r - l)));
      slowest = Math.min(slowest, speedAt(l + fraction * (r - l)));
    }
    if (slowest == 0) {
      return fluxAt(l);
    }
    return fluxAt(l) - slowest / (fastest - slowest) * (fluxAt(r) - fluxAt(l) - fastest * (r - l));
  }

  private void splitAndReconstructFlux() {
    double fastest = lines.speed[0];
    for (int j = firstFace - 2; j < endFace + 3; j++) {
      rightward[j] = (fluxAt(u[j]) + fastest * u[j]) / 2;
      leftward[j] = (fluxAt(u[j]) - fastest * u[j]) / 2;
    }
    reconstructWeno(rightward, leftward, fastest * lines.scale);
    for (int j = firstFace; j < endFace; j++) {
      faceFlux[j] = left[j] + right[j];
    }
  }

  private void reconstructWeno(double[] p, double[] q, double scale) {
    double floor = lines.stepping.wenoFloor(scale);
    for (int j = firstFace; j < endFace; j++) {
      left[j] = Reconstruction.weno(p[j - 2], p[j - 1], p[j], p[j + 1], p[j + 2], floor);
      right[j] = Reconstruction.weno(q[j + 3], q[j + 2], q[j + 1], q[j], q[j - 1], floor);
    }
  }

  private double fluxAt(double value) {
    return flux.at(value, 0, 0, lines.variables[0]);
  }

  private double speedAt(double value) {
    return speed.at(value, 0, 0, lines.variables[0]);
  }

  @Override
  public Maxima maxima(List<Expr> expressions) {
    return new ScalarMaxima(lines, expressions);
  }
}
