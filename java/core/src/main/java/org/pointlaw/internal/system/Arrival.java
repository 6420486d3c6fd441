package org.pointlaw.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.characteristic.Course;
import org.pointlaw.internal.characteristic.Foot;
import org.pointlaw.internal.characteristic.Tracer;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.statistics.PiecewiseCdf;

/**
 * Where a wave's value at some place and time comes from, and what the source makes of it on the
 * way. Moving the levels so is the term {@code ∂U(g f)} of the density's equation, solved exactly.
 */
public final class Arrival {
  private static final int FIRST_PARTS = 32;

  /** A table's step covers at most this share of the data's range. */
  private static final double FINEST = 1.0 / 256;

  private static final int MOST_HALVINGS = 24;

  private final int wave;
  private final Foot foot;

  /** From the data to the value, if the source is not linear. */
  private final @Nullable PiecewiseCdf table;

  private Arrival(int wave, Foot foot, @Nullable PiecewiseCdf table) {
    this.wave = wave;
    this.foot = foot;
    this.table = table;
  }

  /** A wave's data at a place, as they are. */
  public static Arrival atStart(int wave, double x) {
    return new Arrival(wave, new Foot(null, x, 1, 0), null);
  }

  /**
   * What is traced of a wave whose equation is not random.
   *
   * @param levels null if the equation is linear
   */
  public record Route(Course feet, @Nullable Course levels) {
    /** For a wave whose values all lie in the reach. */
    public static Route of(Equation equation, Domain domain, Interval reach) {
      return equation.isLinear()
          ? new Route(Course.ofLinear(equation, domain, reach.scale()), null)
          : new Route(
              Course.ofPaths(equation, domain, false), Course.ofLevels(equation, domain, reach));
    }
  }

  public static Arrival traced(int wave, Route route, double x, double t) {
    Foot foot = route.feet.tracer().footOf(x, t, Formula.NO_VARIABLES);
    if (route.levels == null) {
      return new Arrival(wave, foot, null);
    }
    Interval reach = route.levels.states();
    Tracer tracer = route.levels.tracer();
    DoubleUnaryOperator origin =
        level -> {
          tracer.back(x, level, t, Formula.NO_VARIABLES);
          return tracer.value();
        };
    return new Arrival(wave, foot, inverse(origin, reach));
  }

  /** Tabulates the inverse of an increasing function, finely wherever that is in the reach. */
  private static PiecewiseCdf inverse(DoubleUnaryOperator origin, Interval reach) {
    List<double[]> rows = new ArrayList<>();
    for (double level : reach.padded(1e-3 * reach.scale()).points(FIRST_PARTS + 1)) {
      refineUpTo(new double[] {origin.applyAsDouble(level), level}, origin, reach, rows, 0);
    }
    return new PiecewiseCdf(
        rows.stream().mapToDouble(row -> row[0]).toArray(),
        rows.stream().mapToDouble(row -> row[1]).toArray());
  }

  private static void refineUpTo(
      double[] next, DoubleUnaryOperator origin, Interval reach, List<double[]> rows, int depth) {
    double[] last = rows.isEmpty() ? next : rows.get(rows.size() - 1);
    double covered = reach.clamp(next[0]) - reach.clamp(last[0]);
    double step = covered > 0 ? Math.max(next[0] - last[0], next[1] - last[1]) : 0;
    if (depth < MOST_HALVINGS && step > FINEST * reach.scale()) {
      double middle = (last[1] + next[1]) / 2;
      refineUpTo(
          new double[] {origin.applyAsDouble(middle), middle}, origin, reach, rows, depth + 1);
      refineUpTo(next, origin, reach, rows, depth + 1);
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
