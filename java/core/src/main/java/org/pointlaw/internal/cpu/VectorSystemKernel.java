package org.pointlaw.internal.cpu;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.backend.Upwinding;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.problem.Scheme.Stage;
import org.pointlaw.internal.sweep.LaneArray;
import org.pointlaw.internal.sweep.Sweep;
import org.pointlaw.internal.sweep.SweepBuilder;
import org.pointlaw.internal.sweep.Value;
import org.pointlaw.internal.sweep.VectorShape;

/**
 * {@link ScalarSystemKernel} with a sample in each lane: one sweep for the coefficients, one for
 * the stiffness, and one for a stage of all the components. The last runs up through the margin, as
 * that of {@link VectorStencil} does.
 */
final class VectorSystemKernel implements SystemKernel {
  /** The vectors in {@link #constants}. */
  private static final int COURANT = 0;

  private static final int DT = 1;
  private static final int WEIGHT = 2;

  private final SystemJob job;
  private final Lines lines;
  private final VectorShape shape;
  private final int size;
  private final int runUp;

  /** In every cell, each coefficient that is not a constant. */
  private final Map<Expr, LaneArray> coefficients = new LinkedHashMap<>();

  private final LaneArray constants;
  private final LaneArray maximum;
  private final Sweep upwinding;
  private final LineCoefficients sourceParts;
  private final Sweep stencil;
  private final LineCoefficients stiffnessParts;
  private final Sweep stiffness;

  /** Each sweep's first ports are for the arrays that it is given, in order. */
  VectorSystemKernel(SystemJob job, Lines lines, VectorShape shape) {
    this.job = job;
    this.lines = lines;
    this.shape = shape;
    size = job.system().size();
    runUp = 2 * lines.stepping.scheme().radius();
    constants = new LaneArray(shape.precision(), (WEIGHT + 1) * lines.lanes);
    maximum = new LaneArray(shape.precision(), lines.lanes);
    upwinding = buildUpwinding();
    SweepBuilder forStencil = builder(3 * size);
    sourceParts = new LineCoefficients(lines, forStencil);
    stencil = buildStencil(forStencil);
    SweepBuilder forStiffness = builder(size + 1);
    stiffnessParts = new LineCoefficients(lines, forStiffness);
    forStiffness.storeMaximum(
        size, 0, stiffnessParts.evaluate(job.stiffness(), cell(forStiffness)));
    stiffness = stiffnessParts.build(0);
    stiffness.bind(size, maximum, 0);
  }

  private SweepBuilder builder(int ports) {
    SweepBuilder builder = new SweepBuilder(shape);
    for (int port = 0; port < ports; port++) {
      builder.port();
    }
    return builder;
  }

  private Value[] cell(SweepBuilder builder) {
    return IntStream.range(0, size).mapToObj(k -> builder.stream(k, 0)).toArray(Value[]::new);
  }

  private Sweep buildUpwinding() {
    Upwinding rule = job.upwinding();
    int entries = rule.entries().size();
    SweepBuilder builder = builder(entries + 1);
    Map<Expr, Value> near = new HashMap<>();
    for (int entry = 0; entry < entries; entry++) {
      for (int offset = -1; offset <= 1; offset++) {
        near.put(Upwinding.entry(entry, offset), builder.stream(entry, offset * lines.lanes));
      }
    }
    rule.coefficients().forEach(coefficient -> coefficients.put(coefficient, lines.newArray()));
    Map<Integer, LaneArray> stored = new HashMap<>();
    coefficients.forEach(
        (coefficient, values) -> {
          int port = builder.port();
          builder.store(port, builder.evaluate(coefficient, near::get));
          stored.put(port, values);
        });
    builder.storeMaximum(entries, 0, builder.evaluate(rule.speed(), near::get));
    Sweep sweep = builder.build(lines.domain.cells() * lines.lanes);
    stored.forEach((port, values) -> sweep.bind(port, values, lines.index(0, 0)));
    sweep.bind(entries, maximum, 0);
    return sweep;
  }

  private Sweep buildStencil(SweepBuilder builder) {
    int constantsPort = builder.port();
    Map<Expr, Integer> ports = new LinkedHashMap<>();
    coefficients.keySet().forEach(coefficient -> ports.put(coefficient, builder.port()));
    Function<Expr, Value> read =
        c ->
            c.isConstant()
                ? builder.constant(c.value())
                : builder.stream(Objects.requireNonNull(ports.get(c)), 0);
    Value[] z = cell(builder);
    for (int i = 0; i < size; i++) {
      Value start = builder.stream(size + i, 0);
      Value change =
          outflow(builder, i, read)
              .timesPlus(builder.fixed(constantsPort, COURANT), z[i].minus(start));
      Expr source = job.system().sources().get(i);
      if (!source.is(0)) {
        change =
            sourceParts.evaluate(source, z).timesPlus(builder.fixed(constantsPort, DT), change);
      }
      builder.store(2 * size + i, change.timesPlus(builder.fixed(constantsPort, WEIGHT), start));
    }
    Sweep sweep = sourceParts.build(-runUp);
    sweep.bind(constantsPort, constants, 0);
    coefficients.forEach(
        (c, values) ->
            sweep.bind(Objects.requireNonNull(ports.get(c)), values, lines.index(-runUp, 0)));
    return sweep;
  }

  private Value outflow(SweepBuilder builder, int row, Function<Expr, Value> read) {
    Upwinding rule = job.upwinding();
    Value sum = builder.constant(0);
    for (int k = 0; k < size; k++) {
      Value newest = builder.stream(k, lines.stepping.scheme().radius() * lines.lanes);
      VectorReconstruction.Face face = VectorReconstruction.linear(newest, lines.stepping);
      Value jump = face.right().minus(face.left());
      Expr ahead = rule.ahead()[row][k];
      Expr behind = rule.behind()[row][k];
      if (!rule.matrix()[row][k].is(0)) {
        sum =
            read.apply(rule.matrix()[row][k])
                .timesPlus(face.left().minus(face.left().previous()), sum);
      }
      if (!ahead.equals(behind)) {
        sum =
            read.apply(ahead).timesPlus(jump, sum.minus(read.apply(behind).times(jump.previous())));
      } else if (!ahead.is(0)) {
        sum = read.apply(ahead).timesPlus(jump.minus(jump.previous()), sum);
      }
    }
    return sum;
  }

  @Override
  public void variablesChanged() {
    sourceParts.variablesChanged();
    stiffnessParts.variablesChanged();
  }

  @Override
  public void upwind(LaneArray[] entries, double[] speeds) {
    Arrays.fill(speeds, 0);
    raise(upwinding, entries, speeds);
  }

  @Override
  public void raiseStiffness(LaneArray[] z, double[] time, double[] found) {
    stiffnessParts.refresh(time, 0);
    raise(stiffness, z, found);
  }

  private void raise(Sweep sweep, LaneArray[] arrays, double[] found) {
    maximum.fill(0, lines.lanes, 0);
    bind(sweep, 0, arrays, 0);
    sweep.run(lines.domain.cells() * lines.lanes);
    Arrays.setAll(found, lane -> Math.max(found[lane], maximum.get(lane)));
  }

  @Override
  public void stage(int number, LaneArray[] from, LaneArray[] start, LaneArray[] to) {
    Stage stage = lines.stepping.scheme().stages().get(number);
    int lanes = lines.lanes;
    for (int lane = 0; lane < lanes; lane++) {
      constants.set(COURANT * lanes + lane, -lines.dt[lane] / lines.domain.dx());
      constants.set(DT * lanes + lane, lines.dt[lane]);
      constants.set(WEIGHT * lanes + lane, stage.weight());
    }
    sourceParts.refresh(lines.time, stage.delay());
    bind(stencil, 0, from, -runUp);
    bind(stencil, size, start, -runUp);
    bind(stencil, 2 * size, to, -runUp);
    stencil.run((runUp + lines.domain.cells()) * lanes);
  }

  private void bind(Sweep sweep, int firstPort, LaneArray[] arrays, int firstCell) {
    for (int i = 0; i < arrays.length; i++) {
      sweep.bind(firstPort + i, arrays[i], lines.index(firstCell, 0));
    }
  }
}
