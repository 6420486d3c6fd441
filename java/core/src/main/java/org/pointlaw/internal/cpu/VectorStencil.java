package org.pointlaw.internal.cpu;

import java.util.List;
import org.pointlaw.internal.cpu.VectorReconstruction.Face;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Scheme.Stage;
import org.pointlaw.internal.sweep.LaneArray;
import org.pointlaw.internal.sweep.Sweep;
import org.pointlaw.internal.sweep.SweepBuilder;
import org.pointlaw.internal.sweep.Value;
import org.pointlaw.internal.sweep.VectorShape;

/**
 * A stage of {@link ScalarLineKernel} as one sweep, with a line in each lane.
 *
 * <p>An iteration reads one new cell and takes the rest of the stencil from earlier iterations. The
 * sweep starts early enough to fill that pipeline, and what it stores meanwhile lands in the
 * margin.
 */
final class VectorStencil {
  /** The vectors in {@link #constants}. The stages' weights follow. */
  private static final int COURANT = 0;

  private static final int DT = 1;
  private static final int SPEED = 2;
  private static final int WENO_FLOOR = 3;
  private static final int WEIGHTS = 4;

  private final Lines lines;
  private final Scheme scheme;
  private final boolean allRightward;
  private final SweepBuilder builder;
  private final LineCoefficients coefficients;
  private final VectorFlux flux;
  private final int fromPort;
  private final int startPort;
  private final int toPort;
  private final int constantsPort;
  private final int weightPort;
  private final int delay;
  private final int firstElement;
  private final int length;
  private final double[] stageDelays;
  private final LaneArray constants;
  private final Sweep sweep;

  /**
   * If {@code rightward}, the stencil serves only lanes in which no wave moves left. If {@code
   * first} it serves only the first stage, which is a plain Euler step.
   */
  VectorStencil(Lines lines, VectorShape shape, boolean rightward, boolean first) {
    this.lines = lines;
    scheme = lines.stepping.scheme();
    allRightward = rightward;
    builder = new SweepBuilder(shape);
    coefficients = new LineCoefficients(lines, builder);
    flux = new VectorFlux(lines, builder, coefficients, rightward);
    fromPort = builder.port();
    startPort = builder.port();
    toPort = builder.port();
    constantsPort = builder.port();
    weightPort = builder.port();
    // Narrower vector units have too few registers to hold the waiting values.
    delay = scheme != Scheme.WENO5 && shape.hasManyRegisters() ? scheme.radius() : 0;
    int runUp = 2 * scheme.radius() + delay;
    firstElement = lines.index(-runUp, 0);
    length = (runUp + lines.domain.cells()) * lines.lanes;
    builder.store(toPort, updatedCell(first));
    sweep = coefficients.build(-runUp);
    List<Stage> stages = scheme.stages();
    stageDelays = stages.stream().mapToDouble(Stage::delay).toArray();
    constants = new LaneArray(shape.precision(), (WEIGHTS + stages.size()) * lines.lanes);
    for (int s = 0; s < stages.size(); s++) {
      constants.fill((WEIGHTS + s) * lines.lanes, lines.lanes, stages.get(s).weight());
    }
    sweep.bind(constantsPort, constants, 0);
  }

  private boolean usesCentralUpwindFlux() {
    return lines.equation.hasFlux() && scheme != Scheme.WENO5;
  }

  private Value updatedCell(boolean first) {
    Value newest = builder.stream(fromPort, (scheme.radius() + delay) * lines.lanes);
    Value outflow = lines.equation.hasFlux() ? difference(faceFlux(newest)) : advection(newest);
    Value u = builder.stream(fromPort, 0);
    Value start = builder.stream(startPort, 0);
    Value stepped = outflow.timesPlus(constant(COURANT), first ? u : u.minus(start));
    if (lines.equation.hasSource()) {
      stepped = coefficients.evaluate(lines.equation.source(), u).timesPlus(constant(DT), stepped);
    }
    return first ? stepped : stepped.timesPlus(builder.fixed(weightPort, 0), start);
  }

  private Value faceFlux(Value newest) {
    if (usesCentralUpwindFlux()) {
      Face face = face(newest);
      return flux.between(face.left(), face.right());
    }
    Value whole = coefficients.evaluate(lines.equation.coefficient(), newest);
    Value damping = newest.times(constant(SPEED));
    Face parts = wenoFace(whole.plus(damping).times(0.5), whole.minus(damping).times(0.5));
    return parts.left().plus(parts.right());
  }

  private Value advection(Value newest) {
    Face face = face(newest);
    Value velocity = coefficients.evaluate(lines.equation.speed(), newest);
    if (allRightward) {
      return velocity.times(difference(face.left()));
    }
    Value rightward = velocity.positivePart();
    Value leftward = velocity.negativePart();
    return rightward.timesPlus(difference(face.left()), leftward.times(difference(face.right())));
  }

  private Face face(Value newest) {
    if (scheme == Scheme.WENO5) {
      return wenoFace(newest, newest);
    }
    return delay > 0 ? delayedFace(newest) : VectorReconstruction.linear(newest, lines.stepping);
  }

  /**
   * The slope and the states each wait an iteration before they are used. That shortens the chains
   * of dependent operations, which otherwise fill the processor's scheduler.
   */
  private Face delayedFace(Value newest) {
    if (scheme == Scheme.UPWIND) {
      return VectorReconstruction.linear(newest.previous(), lines.stepping);
    }
    double theta = lines.stepping.theta();
    Value slope = VectorReconstruction.slope(newest, theta).previous();
    Face face =
        VectorReconstruction.behind(builder.stream(fromPort, delay * lines.lanes), slope, theta);
    return new Face(face.left().previous(), face.right().previous());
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

  LineCoefficients coefficients() {
    return coefficients;
  }

  /** Takes up the lanes' steps and speeds. */
  void readSteps() {
    int lanes = lines.lanes;
    double factor = (usesCentralUpwindFlux() ? flux.factor() : 1) / lines.domain.dx();
    for (int lane = 0; lane < lanes; lane++) {
      double speed = lines.speed[lane];
      double scale = lines.equation.hasFlux() ? speed * lines.scale : lines.scale;
      constants.set(COURANT * lanes + lane, -factor * lines.dt[lane]);
      constants.set(DT * lanes + lane, lines.dt[lane]);
      constants.set(SPEED * lanes + lane, speed);
      constants.set(WENO_FLOOR * lanes + lane, lines.stepping.wenoFloor(scale));
    }
  }

  void stage(int stage, LaneArray from, LaneArray start, LaneArray to) {
    coefficients.refresh(lines.time, stageDelays[stage]);
    sweep.bind(fromPort, from, firstElement);
    sweep.bind(startPort, start, firstElement);
    sweep.bind(toPort, to, firstElement);
    sweep.bind(weightPort, constants, (WEIGHTS + stage) * lines.lanes);
    sweep.run(length);
  }
}
