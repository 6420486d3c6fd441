package org.pointlaw.internal.cuda;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pointlaw.internal.backend.SpeedBound;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.characteristic.Tracer;
import org.pointlaw.internal.cuda.source.Cost;
import org.pointlaw.internal.cuda.source.KernelSource;
import org.pointlaw.internal.expression.Calculus;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Scheme.Stage;
import org.pointlaw.internal.problem.Side;

/** The constants and functions that several kernel files expect. */
final class Definitions {
  private Definitions() {}

  /** For {@code domain.cuh}. */
  static void ofDomain(KernelSource source, Domain domain) {
    source
        .constant("kCells", domain.cells())
        .constant("kLow", domain.extent().low())
        .constant("kHigh", domain.extent().high())
        .constant("kInteriorLow", domain.interior().low())
        .constant("kInteriorHigh", domain.interior().high())
        .constant("kPeriodic", domain.periodic())
        .constant("kLeftInflow", domain.inflows().containsKey(Side.LEFT))
        .constant("kRightInflow", domain.inflows().containsKey(Side.RIGHT));
  }

  /** The functions {@code initial}, {@code leftInflow} and {@code rightInflow}. */
  static void ofData(KernelSource source, Expr initial, Map<Side, Expr> inflows) {
    source
        .function("initial", initial)
        .function("leftInflow", inflows.getOrDefault(Side.LEFT, Expr.ZERO))
        .function("rightInflow", inflows.getOrDefault(Side.RIGHT, Expr.ZERO));
  }

  /** For {@code reconstruction.cuh}. */
  static void ofScheme(KernelSource source, Stepping stepping) {
    List<Stage> stages = stepping.scheme().stages();
    source
        .constant("kRadius", stepping.scheme().radius())
        .constant("kTheta", stepping.theta())
        .constant("kStages", stages.size())
        .constants("kStageDelays", stages.stream().mapToDouble(Stage::delay).toArray())
        .constants("kStageWeights", stages.stream().mapToDouble(Stage::weight).toArray());
  }

  /**
   * For {@code tracer.cuh}, but for the domain and the data.
   *
   * @param states where the coefficients of an equation that is not linear are read
   */
  static void ofTracer(KernelSource source, Equation equation, Interval states, double scale) {
    boolean affine = equation.isLinear();
    source
        .constant("kAffine", affine)
        .constant("kVariesInSpace", equation.dependsOn(Kind.SPACE))
        .constant("kVariesInTime", equation.dependsOn(Kind.TIME))
        .constant("kHasSource", equation.hasSource())
        .constant("kLowestState", states.low())
        .constant("kHighestState", states.high())
        .constant("kScale", scale)
        .constant("kTolerance", Tracer.TOLERANCE)
        .constant("kShareOfDomain", Tracer.longestStep(equation, Expr.X))
        .constant("kShareOfTime", Tracer.longestStep(equation, Expr.T))
        .constant("kMostTraceSteps", Tracer.MOST_STEPS)
        .function("speed", equation.speed())
        .function("source", equation.source())
        .function(
            "sourceSlope", affine ? Calculus.derivative(equation.source(), Expr.U) : Expr.ZERO);
  }

  /** Roughly the operations in a trace: of 100 steps, each of which reads the rates 12 times. */
  static long costOfTrace(Equation equation) {
    long reading = 30 + Cost.of(equation.speed()) + 2 * Cost.of(equation.source());
    boolean straight =
        !equation.dependsOn(Kind.SPACE)
            && !equation.dependsOn(Kind.TIME)
            && (equation.isLinear() || !equation.hasSource());
    return straight ? reading : 1200 * reading;
  }

  /** The constants of {@code step_planner.cuh} that do not depend on the equation. */
  static void ofSteps(KernelSource source, Stepping stepping) {
    source
        .constant("kCfl", stepping.cfl())
        .constant("kCflLimit", stepping.scheme().cflLimit())
        .constant("kUserStep", Objects.requireNonNullElse(stepping.dt(), 0.0))
        .constant("kChangePerStep", Stepping.CHANGE_PER_STEP)
        .constant("kMostStepsForAccuracy", Stepping.MOST_STEPS_FOR_ACCURACY)
        .constant("kSlack", Stepping.SLACK)
        .constant("kMostSteps", Stepping.MAX_STEPS)
        .constant("kSpeedParts", SpeedBound.PARTS);
  }
}
