package org.pointlaw.internal.cpu;

import java.util.ArrayList;
import java.util.List;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Scheme.Stage;
import org.pointlaw.internal.sweep.LaneArray;
import org.pointlaw.internal.sweep.Sweep;
import org.pointlaw.internal.sweep.SweepBuilder;
import org.pointlaw.internal.sweep.Value;
import org.pointlaw.internal.sweep.VectorShape;

/**
 * The stencils of {@link ScalarLineKernel} as one sweep a stage, with a line in each lane.
 *
 * <p>An iteration reads the newest cell that the stencil needs and takes the rest from earlier
 * iterations. The sweep starts early enough to fill that pipeline, and what it stores meanwhile
 * lands in the margin.
 */
final class VectorLineKernel implements LineKernel {
  /** The vectors in {@link #constants}. The stages' weights follow. */
  private static final int COURANT = 0;

  private static final int DT = 1;
  private static final int SPEED = 2;
  private static final int WENO_FLOOR = 3;
  private static final int WEIGHTS = 4;

  /** The states on either side of the face to the right of the cell being updated. */
  private record Face(Value left, Value right) {}

  private final Lines lines;
  private final VectorShape shape;
  private final SweepBuilder builder;
  private final LineCoefficients coefficients;
  private final List<LineCoefficients> allCoefficients = new ArrayList<>();
  private final int fromPort;
  private final int startPort;
  private final int toPort;
  private final int constantsPort;
  private final int weightPort;
  private final int runUp;
  private final LaneArray constants;
  private final Sweep sweep;
  private double fluxFactor = 1;

  VectorLineKernel(Lines lines, VectorShape shape) {
    this.lines = lines;
    this.shape = shape;
    builder = new SweepBuilder(shape);
    coefficients = new LineCoefficients(lines, builder);
    allCoefficients.add(coefficients);
    fromPort = builder.port();
    startPort = builder.port();
    toPort = builder.port();
    constantsPort = builder.port();
    weightPort = builder.port();
    runUp = 2 * lines.stepping.scheme().radius();
    builder.store(toPort, updatedCell());
    sweep = coefficients.build(-runUp);
    List<Stage> stages = lines.stepping.scheme().stages();
    constants = new LaneArray(shape.precision(), (WEIGHTS + stages.size()) * lines.lanes);
    for (int s = 0; s < stages.size(); s++) {
      constants.fill((WEIGHTS + s) * lines.lanes, lines.lanes, stages.get(s).weight());
    }
    sweep.bind(constantsPort, constants, 0);
  }

  private Value updatedCell() {
    Value newest = builder.stream(fromPort, lines.stepping.scheme().radius() * lines.lanes);
    Value outflow = lines.equation.hasFlux() ? fluxDifference(newest) : advection(newest);
    Value u = builder.stream(fromPort, 0);
    Value start = builder.stream(startPort, 0);
    Value change = outflow.timesPlus(constant(COURANT), u.minus(start));
    if (lines.equation.hasSource()) {
      change = coefficients.evaluate(lines.equation.source(), u).timesPlus(constant(DT), change);
    }
    return change.timesPlus(builder.fixed(weightPort, 0), start);
  }

  private Value fluxDifference(Value newest) {
    if (lines.stepping.scheme() == Scheme.WENO5) {
      Value flux = coefficients.evaluate(lines.equation.coefficient(), newest);
      Value damping = newest.times(constant(SPEED));
      Face face = wenoFace(flux.plus(damping).times(0.5), flux.minus(damping).times(0.5));
      return difference(face.left.plus(face.right));
    }
    VectorFlux flux = new VectorFlux(lines, builder, coefficients);
    fluxFactor = flux.factor();
    Face face = face(newest);
    return difference(flux.between(face.left, face.right));
  }

  private Value advection(Value newest) {
    Face face = face(newest);
    Value velocity = coefficients.evaluate(lines.equation.speed(), newest);
    Value rightward = velocity.positivePart();
    Value leftward = velocity.minus(rightward);
    return rightward.timesPlus(difference(face.left), leftward.times(difference(face.right)));
  }

  private Face face(Value newest) {
    if (lines.stepping.scheme() == Scheme.WENO5) {
      return wenoFace(newest, newest);
    }
    Value next = newest.previous();
    if (lines.stepping.scheme() == Scheme.UPWIND) {
      return new Face(next, newest);
    }
    double theta = lines.stepping.theta();
    Value ahead = difference(newest);
    Value slope = VectorReconstruction.limited(ahead.previous(), ahead, theta);
    return new Face(slope.timesPlus(theta / 2, next).previous(), slope.timesPlus(-theta / 2, next));
  }

  private Face wenoFace(Value forLeft, Value forRight) {
    Value floor = constant(WENO_FLOOR);
    Value[] p = history(difference(forLeft));
    Value[] q = history(difference(forRight));
    Value left = VectorReconstruction.weno(history(forLeft)[3], p[4], p[3], p[2], p[1], floor);
    return new Face(
        left,
        VectorReconstruction.mirroredWeno(history(forRight)[2], q[3], q[2], q[1], q[0], floor));
  }

  /** A value now, one iteration ago, and so on. */
  private static Value[] history(Value value) {
    Value[] history = new Value[5];
    for (int age = 0; age < history.length; age++) {
      history[age] = age == 0 ? value : history[age - 1].previous();
    }
    return history;
  }

  private static Value difference(Value value) {
    return value.minus(value.previous());
  }

  private Value constant(int vector) {
    return builder.fixed(constantsPort, vector);
  }

  @Override
  public void variablesChanged() {
    allCoefficients.forEach(LineCoefficients::variablesChanged);
  }

  @Override
  public void stepsChanged() {
    int lanes = lines.lanes;
    for (int lane = 0; lane < lanes; lane++) {
      double speed = lines.speed[lane];
      double scale = lines.equation.hasFlux() ? speed * lines.scale : lines.scale;
      constants.set(COURANT * lanes + lane, -fluxFactor * lines.dt[lane] / lines.domain.dx());
      constants.set(DT * lanes + lane, lines.dt[lane]);
      constants.set(SPEED * lanes + lane, speed);
      constants.set(WENO_FLOOR * lanes + lane, lines.stepping.wenoFloor(scale));
    }
  }

  @Override
  public void stage(int stage, LaneArray from, LaneArray start, LaneArray to) {
    coefficients.refresh(lines.time, lines.stepping.scheme().stages().get(stage).delay());
    int first = lines.index(-runUp, 0);
    sweep.bind(fromPort, from, first);
    sweep.bind(startPort, start, first);
    sweep.bind(toPort, to, first);
    sweep.bind(weightPort, constants, (WEIGHTS + stage) * lines.lanes);
    sweep.run((runUp + lines.domain.cells()) * lines.lanes);
  }

  @Override
  public Maxima maxima(List<Expr> expressions) {
    VectorMaxima maxima = new VectorMaxima(lines, shape, expressions);
    allCoefficients.add(maxima.coefficients());
    return maxima;
  }
}
