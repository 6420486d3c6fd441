package org.pointlaw.internal.plan.waves;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.result.statistics.PiecewiseCdf;
import org.pointlaw.internal.scheme.characteristic.Course;
import org.pointlaw.internal.scheme.characteristic.Foot;
import org.pointlaw.internal.scheme.characteristic.Tracer;

/**
 * Where a wave's value at some place and time comes from, and what the source makes of it on the
 * way. Moving the levels so is the term {@code ∂U(g f)} of the density's equation, solved exactly.
 */
public final class TracedWave {
  private static final int FIRST_PARTS = 32;

  /** A table's step covers at most this share of the data's range. */
  private static final double FINEST = 1.0 / 256;

  private static final int MOST_HALVINGS = 24;

  private final int wave;
  private final Foot foot;

  /** From the data to the value, if the source is not linear. */
  private final @Nullable PiecewiseCdf table;

  private TracedWave(int wave, Foot foot, @Nullable PiecewiseCdf table) {
    this.wave = wave;
    this.foot = foot;
    this.table = table;
  }

  /** A wave's data at a place, as they are. */
  public static TracedWave atStart(int wave, double x) {
    return new TracedWave(wave, new Foot(null, x, 1, 0), null);
  }

  /**
   * What is traced of a wave whose equation is not random.
   *
   * @param levels null if the equation is linear
   */
  public record Route(Course feet, @Nullable Course levels) {
    /** For a wave whose values all lie in the extreme range. */
    public static Route of(Equation equation, Domain domain, Interval extremeRange) {
      return equation.isLinear()
          ? new Route(Course.ofLinear(equation, domain, extremeRange.scale()), null)
          : new Route(
              Course.ofPaths(equation, domain, false),
              Course.ofLevels(equation, domain, extremeRange));
    }
  }

  public static TracedWave traced(int wave, Route route, double x, double t) {
    Foot foot = route.feet.tracer().footOf(x, t, Formula.NO_VARIABLES);
    if (route.levels == null) {
      return new TracedWave(wave, foot, null);
    }
    Interval extremeRange = route.levels.states();
    Tracer tracer = route.levels.tracer();
    DoubleUnaryOperator origin =
        level -> {
          tracer.back(x, level, t, Formula.NO_VARIABLES);
          return tracer.value();
        };
    return new TracedWave(wave, foot, inverse(origin, extremeRange));
  }

  /**
   * Tabulates the inverse of an increasing function, finely wherever that is in the extreme range.
   */
  private static PiecewiseCdf inverse(DoubleUnaryOperator origin, Interval extremeRange) {
    List<double[]> rows = new ArrayList<>();
    for (double level : extremeRange.padded(1e-3 * extremeRange.scale()).points(FIRST_PARTS + 1)) {
      refineUpTo(new double[] {origin.applyAsDouble(level), level}, origin, extremeRange, rows, 0);
    }
    return new PiecewiseCdf(
        rows.stream().mapToDouble(row -> row[0]).toArray(),
        rows.stream().mapToDouble(row -> row[1]).toArray());
  }

  private static void refineUpTo(
      double[] next,
      DoubleUnaryOperator origin,
      Interval extremeRange,
      List<double[]> rows,
      int depth) {
    double[] last = rows.isEmpty() ? next : rows.get(rows.size() - 1);
    double covered = extremeRange.clamp(next[0]) - extremeRange.clamp(last[0]);
    double step = covered > 0 ? Math.max(next[0] - last[0], next[1] - last[1]) : 0;
    if (depth < MOST_HALVINGS && step > FINEST * extremeRange.scale()) {
      double middle = (last[1] + next[1]) / 2;
      refineUpTo(
          new double[] {origin.applyAsDouble(middle), middle},
          origin,
          extremeRange,
          rows,
          depth + 1);
      refineUpTo(next, origin, extremeRange, rows, depth + 1);
    } else {
      rows.add(next);
    }
  }

  int wave() {
    return wave;
  }

  Foot foot() {
    return foot;
  }

  boolean isAffine() {
    return table == null;
  }

  /** The value that arrives, given the data at the foot. */
  double valueFrom(double data) {
    return table == null || Double.isNaN(data)
        ? foot.offset() + foot.gain() * data
        : table.at(data);
  }
}
