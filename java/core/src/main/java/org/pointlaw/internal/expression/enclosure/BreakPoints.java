package org.pointlaw.internal.expression.enclosure;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;

/**
 * Cuts an interval of one variable into pieces in which some expressions are smooth and vary
 * slowly, by going from each {@link Clearance} to the next. Thread-safe.
 */
public final class BreakPoints {
  /** A break is located to this share of the interval. */
  public static final double PRECISION = 1e-13;

  /**
   * The cuts of one interval, in increasing order and without its ends.
   *
   * @param sides for each break, a place just below it and a place just above
   * @param complete false if the budget ran out, so that the cuts stop short
   */
  public record Cuts(double[] places, double[] sides, boolean complete) {
    public static final Cuts NONE = new Cuts(new double[0], new double[0], true);

    /** These places among some others, in order. */
    public double[] among(double[] others) {
      if (places.length == 0) {
        return others;
      }
      double[] all = Arrays.copyOf(others, others.length + places.length);
      System.arraycopy(places, 0, all, others.length, places.length);
      Arrays.sort(all);
      int size = 0;
      for (double place : all) {
        if (size == 0 || place > all[size - 1]) {
          all[size++] = place;
        }
      }
      return Arrays.copyOf(all, size);
    }

    public int breaks() {
      return sides.length / 2;
    }

    /** Whether a function jumps at a break: it changes far more across it than beside it. */
    public boolean jumpsAt(int index, DoubleUnaryOperator function) {
      double below = sides[2 * index];
      double above = sides[2 * index + 1];
      double width = above - below;
      double before = function.applyAsDouble(below);
      double after = function.applyAsDouble(above);
      double beside =
          change(function.applyAsDouble(below - 8 * width), before)
              + change(after, function.applyAsDouble(above + 8 * width));
      double rounding = 1e-12 * (Math.abs(before) + Math.abs(after));
      return Math.abs(after - before) > 4 * beside + rounding;
    }

    /** Whether a function grows without bound at a break, beside its size a distance away. */
    public boolean isPoleAt(int index, DoubleUnaryOperator function, double distance) {
      double near = 0;
      double far = 0;
      for (int side = 0; side < 2; side++) {
        double place = sides[2 * index + side];
        near = Math.max(near, change(0, function.applyAsDouble(place)));
        far = Math.max(far, change(0, function.applyAsDouble(place + (2 * side - 1) * distance)));
      }
      return far > 0 && near > 1e6 * far;
    }

    /** Where a break is. */
    public double placeOf(int index) {
      return (sides[2 * index] + sides[2 * index + 1]) / 2;
    }

    private static double change(double from, double to) {
      return Double.isNaN(to - from) ? 0 : Math.abs(to - from);
    }
  }

  private final Clearance clearance;
  private final boolean isRandom;

  /** With u standing for the variable. Null if there are never any cuts. */
  private final Formula @Nullable [] distances;

  /** Along a variable, where the kinds given have no value. Unless it is u, neither has u. */
  public BreakPoints(Collection<Expr> expressions, Expr variable, Kind... unknown) {
    this(
        Clearance.along(
            expressions,
            Map.of(variable, Expr.ONE),
            Clearance.without(unknown)
                .and(part -> variable.equals(Expr.U) || !part.dependsOn(Kind.UNKNOWN))),
        variable);
  }

  /** For a clearance toward higher values of the variable. */
  public BreakPoints(Clearance clearance, Expr variable) {
    this.clearance = clearance;
    isRandom = clearance.dependsOn(Kind.RANDOM);
    distances =
        clearance.isUnlimited()
            ? null
            : Stream.of(clearance.toBreak(), clearance.toChange())
                .map(distance -> Formula.of(distance.substitute(variable, Expr.U)))
                .toArray(Formula[]::new);
  }

  public Clearance clearance() {
    return clearance;
  }

  /** Whether the cuts differ from sample to sample. */
  public boolean isRandom() {
    return isRandom;
  }

  /** How near to a break in an interval the places on its two sides lie. */
  public static double margin(Interval interval) {
    return PRECISION * interval.width() + 4 * Math.ulp(interval.magnitude());
  }

  /** Of an interval, in at most so many cuts, for expressions that name no other place or time. */
  public Cuts in(Interval interval, double[] w, int budget) {
    return in(interval, 0, w, budget);
  }

  /** The same at a given x. */
  public Cuts in(Interval interval, double x, double[] w, int budget) {
    return cuts(interval, x, w, budget, Double.POSITIVE_INFINITY);
  }

  /** Only those that are needed beside cells of a given width. */
  public Cuts besideCells(Interval interval, double cellWidth, double[] w, int budget) {
    return cuts(interval, 0, w, budget, cellWidth);
  }

  private Cuts cuts(Interval interval, double x, double[] w, int budget, double cellWidth) {
    if (distances == null) {
      return Cuts.NONE;
    }
    DoubleStream.Builder places = DoubleStream.builder();
    DoubleStream.Builder sides = DoubleStream.builder();
    Walk walk = new Walk(interval, x, w);
    int count = 0;
    for (; walk.next(cellWidth) < interval.high() && count < budget; count++) {
      places.add(walk.place);
      if (walk.hop > 0) {
        sides.add(walk.start).add(walk.place);
      }
    }
    return new Cuts(places.build().toArray(), sides.build().toArray(), count < budget);
  }

  /** The cuts of an interval one by one, for a caller that keeps none. */
  public Walk walk(Interval interval, double[] w) {
    return new Walk(interval, 0, w);
  }

  /** Goes from cut to cut. Not thread-safe. */
  public final class Walk {
    private final double margin;
    private final double end;
    private final double x;
    private final double[] w;
    private double start;
    private double place;
    private double hop;

    private Walk(Interval interval, double x, double[] w) {
      this.x = x;
      this.w = w;
      margin = margin(interval);
      place = interval.low();
      end = interval.high();
    }

    /**
     * Goes to the next cut, which may be infinitely far. It passes by those that only follow a
     * change which cells of the given width resolve.
     */
    public double next(double cellWidth) {
      if (distances == null) {
        return Double.POSITIVE_INFINITY;
      }
      while (true) {
        double toBreak = distances[0].at(place, x, 0, w);
        double toChange = Math.max(distances[1].at(place, x, 0, w), margin);
        // Rounding can stretch a break over many margins, so hops in a row grow.
        hop = toBreak <= 2 * margin ? Math.max(2 * hop, 3 * margin) : 0;
        start = place;
        place += hop > 0 ? hop : Math.min(toBreak - margin, toChange);
        if (!(hop == 0 && cellWidth <= toChange && toChange < toBreak - margin && place < end)) {
          return place;
        }
      }
    }

    /** Whether the last step went across a break. */
    public boolean crossed() {
      return hop > 0;
    }
  }
}
