package org.pointlaw.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.figure.MapPanel;
import org.pointlaw.internal.result.PointLaw;

/** Finds the places where a law varies, and the levels where it lies. */
final class Framing {
  /** A probability, or a share of a curve's height, that a figure would hardly show. */
  private static final double UNSEEN = 0.005;

  private static final double PLACE_MARGIN = 0.2;
  private static final double LEVEL_MARGIN = 0.05;
  private static final int FEWEST_CELLS_BESIDE = 5;

  /** Less of the domain than this is not worth leaving out at an end. */
  private static final double LEAST_CUT = 0.15;

  private Framing() {}

  /** What the cells, or the levels, of all the results cover. */
  static Interval cover(List<Source> sources, Function<Source, double[]> centres) {
    return sources.stream()
        .map(centres.andThen(MapPanel::cover))
        .reduce(Interval.EMPTY, Interval::hull);
  }

  /** The domain, less the stretches at its ends where no law changes along x. */
  static Interval places(List<Source> sources, List<String> components, double[] times) {
    Interval domain = cover(sources, Source::x);
    Interval varying = Interval.EMPTY;
    double cell = 0;
    for (Source source : sources) {
      cell = Math.max(cell, MapPanel.cover(source.x()).width() / source.x().length);
      for (String component : components) {
        for (double time : times) {
          varying = varying.hull(varying(source.x(), source.laws(component, time)));
        }
      }
    }
    if (!(varying.width() >= 0)) {
      return domain;
    }
    Interval padded =
        varying.padded(Math.max(PLACE_MARGIN * varying.width(), FEWEST_CELLS_BESIDE * cell));
    Interval inner = domain.padded(-LEAST_CUT * domain.width());
    return new Interval(
        padded.low() > inner.low() ? padded.low() : domain.low(),
        padded.high() < inner.high() ? padded.high() : domain.high());
  }

  /** From the first cell that differs from the left end to the last that differs from the right. */
  private static Interval varying(double[] x, PointLaw[] laws) {
    int last = laws.length - 1;
    double means = UNSEEN * height(laws, PointLaw::mean);
    double variances = UNSEEN * height(laws, PointLaw::variance);
    int first =
        IntStream.rangeClosed(0, last)
            .filter(i -> differ(laws[0], laws[i], means, variances))
            .min()
            .orElse(-1);
    int end =
        IntStream.rangeClosed(0, last)
            .filter(i -> differ(laws[last], laws[i], means, variances))
            .max()
            .orElse(-1);
    return IntStream.of(first, end)
        .filter(i -> i >= 0)
        .mapToObj(i -> new Interval(x[i], x[i]))
        .reduce(Interval.EMPTY, Interval::hull);
  }

  /** How far a moment varies along x; but rounding in a constant one is no variation. */
  private static double height(PointLaw[] laws, ToDoubleFunction<PointLaw> moment) {
    var all = Arrays.stream(laws).mapToDouble(moment).filter(Double::isFinite).summaryStatistics();
    Interval range = new Interval(all.getMin(), all.getMax());
    return Math.max(range.width(), 1e-10 * range.magnitude());
  }

  private static boolean differ(PointLaw one, PointLaw other, double means, double variances) {
    return Math.abs(one.mean() - other.mean()) > means
        || Math.abs(one.variance() - other.variance()) > variances
        || IntStream.range(0, one.cdf().length)
            .anyMatch(k -> Math.abs(one.cdf()[k] - other.cdf()[k]) > UNSEEN);
  }

  /** The levels less the far tails of some CDFs, with a margin that keeps an atom off the frame. */
  static Interval levels(double[] levels, double[][] cdfs) {
    int low = levels.length - 1;
    int high = 0;
    for (double[] cdf : cdfs) {
      while (low > 0 && !(cdf[low] <= UNSEEN)) {
        low--;
      }
      while (high < levels.length - 1 && !(cdf[high] >= 1 - UNSEEN)) {
        high++;
      }
    }
    Interval bulk = new Interval(levels[Math.min(low, high)], levels[Math.max(low, high)]);
    return bulk.padded(Math.max(LEVEL_MARGIN * bulk.width(), levels[1] - levels[0]));
  }
}
