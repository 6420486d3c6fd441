package org.pointlaw.internal.plan.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.expression.enclosure.BreakPoints;
import org.pointlaw.internal.expression.enclosure.BreakPoints.Cuts;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.ScalarModel;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.result.statistics.Sorted;

/**
 * All of a sample's data as one curve, in the order of their characteristics from left to right.
 *
 * <p>The parameter s runs over [0, 1] along the initial data, over [-1, 0) back through time along
 * the left inflow, and over (1, 2] on through time along the right one. Thread-safe.
 */
public final class DataCurve {
  /** Where and when a characteristic starts, and with what value. */
  public record Start(double x, double t, double u) {}

  /** Neighbouring parameters are nearer than this only on the two sides of a jump or a corner. */
  static final double JUMP_WIDTH = 1e-11;

  /** Enough for several years of hourly values. */
  static final int MOST_CUTS = 1 << 17;

  private static final int FEWEST_TIMES = 128;
  private static final double FIRST_INSTANT = 1e-12;

  private final ScalarModel model;
  private final Interval interior;
  private final double horizon;
  private final Formula initial;
  private final Inflows inflows;
  private final List<Stretch> stretches = new ArrayList<>();

  public DataCurve(ScalarModel model, double horizon) {
    this.model = model;
    this.horizon = horizon;
    interior = model.domain().interior();
    initial = Formula.of(model.initial());
    inflows = new Inflows(model.domain().inflows());
    stretches.add(new Stretch(null, model.initial()));
    model.domain().inflows().forEach((side, value) -> stretches.add(new Stretch(side, value)));
  }

  /** The initial data, or the inflow at one end. */
  private final class Stretch {
    private final @Nullable Side side;
    private final BreakPoints breakPoints;
    private final @Nullable Cuts fixed;

    /** By the number of cells, the parameters of those and of the fixed cuts. */
    private final Map<Integer, double[]> known = new ConcurrentHashMap<>();

    /** Characteristics that start on two sides of a break in the source fare differently too. */
    Stretch(@Nullable Side side, Expr data) {
      this.side = side;
      List<Expr> watched = List.of(data, model.equation().source());
      breakPoints =
          side == null
              ? new BreakPoints(watched, Expr.X, Kind.TIME)
              : new BreakPoints(watched, Expr.T, Kind.SPACE);
      fixed = breakPoints.isRandom() ? null : find(Formula.NO_VARIABLES);
    }

    private Cuts find(double[] w) {
      Interval extent = side == null ? interior : new Interval(FIRST_INSTANT * horizon, horizon);
      return extent.width() > 0 ? breakPoints.in(extent, w, MOST_CUTS) : Cuts.NONE;
    }

    Cuts cuts(double[] w) {
      return fixed != null ? fixed : find(w);
    }

    double parameter(double place) {
      return DataCurve.parameter(model.domain(), horizon, side, place);
    }

    /** The ends and the centres of so many cells, or at least as many times. */
    double[] regular(int cells) {
      if (side == null) {
        double[] shares = new double[cells + 2];
        Arrays.setAll(shares, i -> Math.max(0, Math.min(1, (i - 0.5) / cells)));
        return shares;
      }
      int count = Math.max(cells, FEWEST_TIMES);
      double[] times = new double[count + 2];
      for (int i = 0; i < times.length; i++) {
        double share =
            i == 0 ? FIRST_INSTANT : Math.min(1, (i - 0.5 + Math.sin(i - 1.0) / 3) / count);
        times[side == Side.LEFT ? count + 1 - i : i] = side == Side.LEFT ? -share : 1 + share;
      }
      return times;
    }

    double[] resolving(int cells, double[] w) {
      Cuts cuts = cuts(w);
      double[] all =
          fixed == null
              ? merged(cells, cuts)
              : known.computeIfAbsent(cells, count -> merged(count, cuts));
      if (cuts.places().length == 0) {
        return all;
      }
      boolean[] besideJump = new boolean[all.length];
      for (int n = 0; n < cuts.breaks(); n++) {
        boolean jumps = cuts.jumpsAt(n, place -> valueAt(place, w));
        for (int i = 2 * n; jumps && i <= 2 * n + 1; i++) {
          besideJump[Sorted.countBelow(all, parameter(cuts.sides()[i]))] = true;
        }
      }
      return withoutTwins(all, besideJump);
    }

    private double[] merged(int cells, Cuts cuts) {
      double[] places = cuts.places().clone();
      Arrays.setAll(places, i -> parameter(places[i]));
      return new Cuts(places, cuts.sides(), true).among(regular(cells));
    }

    private double valueAt(double place, double[] w) {
      return side == null ? initial.at(0, place, 0, w) : inflows.at(side, place, w);
    }
  }

  private static double[] withoutTwins(double[] sorted, boolean[] kept) {
    double[] apart = new double[sorted.length];
    int size = 0;
    boolean lastIsKept = false;
    for (int i = 0; i < sorted.length; i++) {
      boolean isTwin = size > 0 && sorted[i] - apart[size - 1] < 10 * JUMP_WIDTH;
      if (!isTwin || kept[i]) {
        apart[isTwin && !lastIsKept ? size - 1 : size++] = sorted[i];
        lastIsKept = kept[i];
      }
    }
    return Arrays.copyOf(apart, size);
  }

  /** Increasing parameters that follow only the cells. */
  double[] regular(int cells) {
    return joined(stretch -> stretch.regular(cells));
  }

  /** The same, and both sides of a sample's every jump, its kinks, and its quick changes. */
  public double[] resolving(int cells, double[] w) {
    return joined(stretch -> stretch.resolving(cells, w));
  }

  private double[] joined(Function<Stretch, double[]> parameters) {
    double[] all = {};
    for (Stretch stretch : stretches) {
      double[] own = parameters.apply(stretch);
      double[] first = stretch.side == Side.LEFT ? own : all;
      double[] second = stretch.side == Side.LEFT ? all : own;
      all = Arrays.copyOf(first, first.length + second.length);
      System.arraycopy(second, 0, all, first.length, second.length);
    }
    return all;
  }

  /** The key of data that change too often to be resolved, if there are such. */
  public Optional<String> unresolved(double[] w) {
    return stretches.stream()
        .filter(stretch -> !stretch.cuts(w).complete())
        .map(stretch -> stretch.side == null ? model.initialKey() : stretch.side.key())
        .findFirst();
  }

  public Start at(double s, double[] w) {
    if (s >= 0 && s <= 1) {
      double x = interior.clamp(model.domain().extent().at(s));
      return new Start(x, 0, initial.at(0, x, 0, w));
    }
    Side side = sideOf(s);
    double t = horizon * (s < 0 ? -s : s - 1);
    return new Start(s < 0 ? interior.low() : interior.high(), t, inflows.at(side, t, w));
  }

  /** Of a time at one end or, for null, of a place at time 0. */
  public static double parameter(Domain domain, double horizon, @Nullable Side side, double place) {
    if (side == null) {
      return (place - domain.extent().low()) / domain.length();
    }
    return side == Side.LEFT ? -place / horizon : 1 + place / horizon;
  }

  /** For a parameter outside [0, 1]. */
  public static Side sideOf(double s) {
    return s < 0 ? Side.LEFT : Side.RIGHT;
  }

  /** The problem file's key for the data at a parameter. */
  String key(double s) {
    return s >= 0 && s <= 1 ? model.initialKey() : sideOf(s).key();
  }
}
