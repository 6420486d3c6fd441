package org.pointlaw.internal.result.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pointlaw.internal.result.Estimate;
import org.pointlaw.internal.result.LocalErrors;
import org.pointlaw.internal.result.LocalLaw;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.QuantityLaw;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.Selection;
import org.pointlaw.internal.support.io.Decimals;
import org.pointlaw.internal.support.io.Text;

/** A quantity's main numbers, with a row for each of some output times. */
public final class QuantityTable {
  private static final int DIGITS = 4;

  private final Result result;
  private final QuantityLaw quantity;
  private final double[] probabilities;
  private final double[] thresholds;

  private QuantityTable(Result result, QuantityLaw quantity, int mostOfAKind) {
    this.result = result;
    this.quantity = quantity;
    probabilities = Selection.few(result.axes().probabilities(), mostOfAKind);
    thresholds = Selection.few(quantity.thresholds(), mostOfAKind);
  }

  /** With at most so many times, and so many quantiles and thresholds, all evenly spread. */
  public static Table of(Result result, QuantityLaw quantity, int mostTimes, int mostOfAKind) {
    QuantityTable table = new QuantityTable(result, quantity, mostOfAKind);
    int[] times = Selection.spread(quantity.laws().length, mostTimes);
    return new Table(table.headings(), Arrays.stream(times).mapToObj(table::row).toList());
  }

  private List<String> headings() {
    List<String> headings = new ArrayList<>(List.of("time"));
    if (quantity.isFirstTime()) {
      headings.add("P(not yet)");
    }
    headings.addAll(List.of("mean", "sd"));
    Arrays.stream(probabilities).forEach(p -> headings.add(Decimals.rounded(100 * p, 12) + "%"));
    Arrays.stream(thresholds).forEach(level -> headings.add("P(> " + Text.number(level) + ")"));
    return headings;
  }

  private List<String> row(int time) {
    double[] times = result.axes().times();
    LocalLaw law = new LocalLaw(result, quantity, time);
    LocalErrors errors = law.errors();
    double sd = law.standardDeviation().value();
    List<String> row = new ArrayList<>(List.of(Text.among(times[time], times)));
    if (quantity.isFirstTime()) {
      row.add(
          Text.chance(law.unreached())
              + new Estimate(law.unreached(), law.unreachedError()).margin());
    }
    Estimate mean = new Estimate(law.statistic(PointLaw::mean).value(), errors.mean());
    row.add(value(mean.value(), mean.error() > 0 ? mean.error() : sd / 100) + mean.margin());
    row.add(value(sd, sd));
    for (double probability : probabilities) {
      row.add(value(law.quantile(probability).value(), sd / 10));
    }
    for (double threshold : thresholds) {
      Estimate chance =
          new Estimate(law.exceedance(threshold).value(), errors.exceedance(threshold));
      row.add(law.isUndecided(threshold) ? "-" : Text.chance(chance.value()) + chance.margin());
    }
    return row;
  }

  private static String value(double value, double resolution) {
    if (value == Double.POSITIVE_INFINITY) {
      return "not yet";
    }
    return Double.isNaN(value)
        ? "-"
        : Text.number(value, DIGITS, Math.max(resolution, 1e-10 * Math.abs(value)));
  }
}
