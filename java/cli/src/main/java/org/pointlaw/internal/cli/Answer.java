package org.pointlaw.internal.cli;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.LocalLaw;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.Reading;
import org.pointlaw.internal.result.Resolution;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.Selection;
import org.pointlaw.internal.result.Units;
import org.pointlaw.internal.support.io.Decimals;
import org.pointlaw.internal.support.io.Text;

/** What {@code query} says of one component at one time and place. */
record Answer(
    ComponentLaw component,
    double time,
    double x,
    double shockProbability,
    LocalLaw law,
    Map<String, Reading> covariances,
    List<Item> quantiles,
    List<Item> exceedance) {
  private static final int DIGITS = 6;
  private static final int CERTAIN_DIGITS = 12;

  record Question(double[] probabilities, double[] thresholds) {}

  /** A quantile at its probability, or an exceedance at its threshold. */
  record Item(double at, Reading reading) {
    Json toJson(String atName, String valueName) {
      return new Json()
          .number(atName, at)
          .number(valueName, reading.value())
          .number("low", reading.low())
          .number("high", reading.high());
    }
  }

  static Answer of(Result result, String name, int time, double x, Question question) {
    ComponentLaw component = Selection.component(result, name);
    LocalLaw law = new LocalLaw(result, component, time, x);
    Map<String, Reading> covariances = new LinkedHashMap<>();
    Selection.names(result).stream()
        .filter(other -> !other.equals(name))
        .forEach(other -> covariances.put(other, law.covariance(other)));
    return new Answer(
        component,
        result.axes().times()[time],
        x,
        result.shockProbability()[time],
        law,
        covariances,
        Arrays.stream(question.probabilities())
            .mapToObj(p -> new Item(p, law.quantile(p)))
            .toList(),
        Arrays.stream(question.thresholds())
            .mapToObj(u -> new Item(u, law.exceedance(u)))
            .toList());
  }

  void print(Units units, PrintWriter out) {
    String name = component.name();
    String unit = units.of(name);
    Fields.paragraph(
        "%s at t = %s, x = %s%s"
            .formatted(
                name,
                Units.amount(Decimals.exact(time), units.of("t")),
                Units.amount(Decimals.exact(x), units.of("x")),
                whence()),
        out);
    print("mean", law.statistic(PointLaw::mean), valueDigits(), unit, out);
    if (component.sampled()) {
      double error = law.statistic(PointLaw::meanStderr).value();
      Fields.print("  standard error", Units.amount(Text.number(error, 2), unit), out);
    }
    print("sd", law.standardDeviation(), unit, out);
    print("variance", law.statistic(PointLaw::variance), units.power(name, 2), out);
    covariances.forEach(
        (other, covariance) ->
            print(
                "cov(" + name + ", " + other + ")",
                covariance,
                Units.product(List.of(unit, units.of(other)), 1),
                out));
    print("skewness", law.statistic(PointLaw::skewness), "", out);
    print("kurtosis", law.statistic(PointLaw::kurtosis), "", out);
    for (Item quantile : quantiles) {
      String label = "quantile " + Decimals.exact(quantile.at());
      if (Resolution.covers(law.resolution(), quantile.at())) {
        print(label, quantile.reading(), valueDigits(), unit, out);
      } else {
        Fields.print(label, "unknown: beyond what the run resolves", out);
      }
    }
    for (Item chance : exceedance) {
      String threshold = Units.amount(Decimals.exact(chance.at()), unit);
      print("P(" + name + " > " + threshold + ")", chance.reading(), chanceDigits(chance), "", out);
      double value = chance.reading().value();
      if (!Resolution.covers(law.resolution(), value)) {
        String unseen = Text.number(Resolution.unseen(law.resolution()), 2);
        Fields.print("  not resolved", "it may be off by up to " + unseen, out);
      }
    }
    Fields.print("P(shock)", Text.chance(shockProbability), out);
  }

  private String whence() {
    double[] centres = law.centres();
    String listed = Arrays.stream(centres).mapToObj(Answer::place).collect(joining(" and "));
    if (centres.length > 1) {
      return ", between the cells centred at " + listed;
    }
    return listed.equals(place(x)) ? "" : ", from the cell centred at " + listed;
  }

  private static String place(double x) {
    return Text.number(x, 12);
  }

  /** Enough for the law's spread to show in its values, however large their mean. */
  private int valueDigits() {
    double ratio =
        Math.abs(law.statistic(PointLaw::mean).value() / law.standardDeviation().value());
    return Double.isFinite(ratio)
        ? (int) Math.min(15, Math.max(DIGITS, 4 + Math.log10(ratio)))
        : CERTAIN_DIGITS;
  }

  /** Enough that a probability near 1 does not read as certainty. */
  private static int chanceDigits(Item chance) {
    double rest = 1 - chance.reading().value();
    return rest > 1e-9 ? Math.max(DIGITS, 2 - (int) Math.log10(rest)) : DIGITS;
  }

  private static void print(String label, Reading reading, String unit, PrintWriter out) {
    print(label, reading, DIGITS, unit, out);
  }

  private static void print(
      String label, Reading reading, int digits, String unit, PrintWriter out) {
    String value = Units.amount(Text.number(reading.value(), digits), unit);
    String low = Text.number(reading.low(), digits);
    String high = Text.number(reading.high(), digits);
    String text =
        low.equals(high) ? value : "%-15s (between %s and %s)".formatted(value, low, high);
    Fields.print(label, Double.isNaN(reading.value()) ? "undefined" : text, out);
  }

  Json toJson(Units units) {
    String name = component.name();
    Json withOthers = new Json();
    covariances.forEach((other, covariance) -> withOthers.number(other, covariance.value()));
    return new Json()
        .text("component", name)
        .text("unit", units.of(name))
        .number("time", time)
        .number("x", x)
        .numbers("cells", law.centres())
        .number("mean", law.statistic(PointLaw::mean).value())
        .number("mean_stderr", law.meanStandardError())
        .number("sd", law.standardDeviation().value())
        .number("variance", law.statistic(PointLaw::variance).value())
        .object("covariance", withOthers)
        .number("skewness", law.statistic(PointLaw::skewness).value())
        .number("kurtosis", law.statistic(PointLaw::kurtosis).value())
        .objects(
            "quantiles", quantiles.stream().map(q -> q.toJson("probability", "value")).toList())
        .objects(
            "exceedance",
            exceedance.stream().map(e -> e.toJson("threshold", "probability")).toList())
        .number("shock_probability", shockProbability)
        .number(Resolution.ATTRIBUTE, law.resolution());
  }
}
