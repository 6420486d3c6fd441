package org.pointlaw.internal.scheme.characteristic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Equation;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.ScalarModel;
import org.pointlaw.internal.problem.Side;

/**
 * How a sample is solved at a point where the speed does not depend on u: a trace back to the data
 * and, if the source is not linear, another that carries their value forward on the same path.
 *
 * @param back finds the foot and, for a linear equation, the gain and the offset
 * @param forward null for a linear equation
 */
public record Transport(ScalarModel model, Course back, @Nullable Course forward) {
  /** For values of about the given spread, which can't leave the bounds. */
  public static Transport of(ScalarModel model, Interval bounds, double scale) {
    Equation equation = model.equation();
    Domain domain = model.domain();
    if (equation.isLinear()) {
      return new Transport(model, Course.ofLinear(equation, domain, scale), null);
    }
    Course back = Course.ofPaths(equation, domain, equation.source().dependsOn(Kind.SPACE));
    return new Transport(model, back, Course.ofValues(equation, domain, bounds, scale));
  }

  /** Whether the value depends on the path, and not just on when it began. */
  public boolean needsPath() {
    return forward != null && forward.equation().source().dependsOn(Kind.SPACE);
  }

  /** Whether one trace back from a point serves every sample. */
  public boolean sharesFeet() {
    return !back.equation().isRandom() && !needsPath();
  }

  public Solver solver() {
    return new Solver();
  }

  /** Not thread-safe. */
  public final class Solver {
    private final Tracer paths = back.tracer();
    private final @Nullable Tracer values = forward == null ? null : forward.tracer();
    private final boolean needsPath = needsPath();
    private final Formula initial = Formula.of(model.initial());
    private final Inflows inflows = new Inflows(model.domain().inflows());

    /** The times and places of the last path, from its end back to its foot. */
    private double[] times = new double[16];

    private double[] places = new double[16];
    private int size;

    private final boolean autonomous = !model.equation().source().dependsOn(Kind.TIME);

    /** How the last value began. Neighbouring cells often carry the same one, a little longer. */
    private double lastData;

    private double lastStart;

    private double @Nullable [] lastVariables;

    private Solver() {}

    public double at(double x, double t, double[] w) {
      Foot foot = footOf(x, t, w);
      return carried(foot, dataAt(foot, w), t, w);
    }

    public Foot footOf(double x, double t, double[] w) {
      size = 0;
      return needsPath ? paths.footOf(x, t, w, this::keep) : paths.footOf(x, t, w);
    }

    public double dataAt(Foot foot, double[] w) {
      Side entry = foot.entry();
      return entry == null ? initial.at(0, foot.place(), 0, w) : inflows.at(entry, foot.place(), w);
    }

    /** What data become by time t. If the path is needed, the foot must be the last one found. */
    public double carried(Foot foot, double data, double t, double[] w) {
      double u = foot.offset() + foot.gain() * data;
      if (values == null || !Double.isFinite(u)) {
        return u;
      }
      if (!needsPath) {
        return stayed(values, u, foot.entry() == null ? 0 : foot.place(), t, w);
      }
      // Each leg starts afresh from the path, which a forward trace alone might stray from.
      for (int leg = size - 1; leg > 0; leg--) {
        if (places[leg] == places[leg - 1]) {
          values.stay(places[leg], u, times[leg], times[leg - 1], w);
        } else {
          values.forward(places[leg], u, times[leg], times[leg - 1], w);
        }
        u = values.value();
      }
      return u;
    }

    private double stayed(Tracer tracer, double u, double from, double to, double[] w) {
      double start = autonomous ? 0 : from;
      double end = autonomous ? to - from : to;
      if (w == lastVariables && u == lastData && start == lastStart && end >= tracer.time()) {
        tracer.goOn(end);
      } else {
        tracer.stay(model.domain().centre(0), u, start, end, w);
        lastVariables = w;
        lastData = u;
        lastStart = start;
      }
      return tracer.value();
    }

    private void keep(double t, double x) {
      if (size == times.length) {
        times = Arrays.copyOf(times, 2 * size);
        places = Arrays.copyOf(places, 2 * size);
      }
      times[size] = t;
      places[size++] = x;
    }
  }
}
