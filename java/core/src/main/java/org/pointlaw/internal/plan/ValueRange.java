package org.pointlaw.internal.plan;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.problem.Output;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Quantity;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.result.statistics.Levels;

/**
 * Where an observable's values lie.
 *
 * @param likelyRange holds all but a sliver of them
 * @param shown what the levels should span
 * @param scale their spread or, if they are all equal but for rounding, their size
 * @param terms the size of any larger values that they are sums of
 * @param canExceed false of a value that they are known never to pass
 */
public record ValueRange(
    Interval likelyRange, Interval shown, double scale, double terms, DoublePredicate canExceed) {

  /** A threshold so many spreads above the values is meant for another observable. */
  private static final double LONGEST_TAIL = 10;

  /** A value that is a small difference of large ones is rounded as they are. */
  static ValueRange of(Interval likelyRange, double summands, Problem problem) {
    double terms = likelyRange.magnitude() + summands;
    double scale =
        likelyRange.width() > 4096 * Math.ulp(terms)
            ? likelyRange.width()
            : new Interval(0, terms).scale();
    boolean bounded = problem.hasSamples() && RandomVariable.areBounded(problem.variables());
    double reach = likelyRange.high() + (bounded ? 0 : LONGEST_TAIL * scale);
    return new ValueRange(likelyRange, likelyRange, scale, terms, value -> value < reach);
  }

  /** The same, for values that are known to stay at or under a ceiling. */
  ValueRange under(double ceiling) {
    return new ValueRange(
        likelyRange, shown, scale, terms, canExceed.and(value -> !(value >= ceiling)));
  }

  /** The levels to report, for values computed in the given precision. */
  Levels levels(Output output, int observable, Precision precision) {
    Interval stated = output.rangeOf(output.nameOf(observable));
    Interval range = stated != null ? stated : defaultRange(output.levels());
    if (!(range.width() / output.levels() > 16 * Math.ulp(range.magnitude()))) {
      throw new InvalidInputException(
          "output.range is too narrow, so far from 0, to tell "
              + output.levels()
              + " levels apart");
    }
    Interval all = range.hull(shown);
    double rounding =
        Math.max(4 * precision.ulp(Math.max(all.magnitude(), terms)), 1e-13 * all.width());
    DoubleStream thresholds = Arrays.stream(output.thresholdsOf(observable));
    // One more threshold counts the first times that have not come.
    DoubleStream beforeNever =
        output.quantity(observable).filter(Quantity::isFirstTime).stream()
            .mapToDouble(first -> 0.75 * first.never(output));
    return new Levels(
        range,
        output.levels(),
        DoubleStream.concat(thresholds, beforeNever).toArray(),
        output.quantiles(),
        rounding);
  }

  /** The data's ends fall midway between levels, with an empty level beyond each. */
  private Interval defaultRange(int levels) {
    double least = 64.0 * levels * Math.ulp(shown.magnitude());
    double width = Math.max(scale, least);
    Interval data = shown.padded((width - shown.width()) / 2);
    return data.padded(1.5 * width / Math.max(levels - 4, 8));
  }
}
