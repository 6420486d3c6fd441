package org.pointlaw.internal.problem.read;

import java.util.List;
import java.util.function.UnaryOperator;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.RandomField;
import org.pointlaw.internal.expression.Scope.Head;
import org.pointlaw.internal.problem.Inputs;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.field.Correlation;
import org.pointlaw.internal.problem.field.KarhunenLoeve;
import org.pointlaw.internal.problem.field.KarhunenLoeve.Truncation;
import org.pointlaw.internal.support.io.Text;

/** Reads a Gaussian field of {@code [random]}, and adds its modes to the problem's variables. */
final class FieldReader {
  private static final List<String> KEYS =
      List.of("covariance", "length", "nu", "mean", "sd", "captured", "modes", "range");

  private static final int MAX_FIELDS = 16;

  /** Capturing less of the variance than this draws a warning. */
  private static final double LOW_SHARE = 0.95;

  /** In widths of the interval. Beyond these the field is a constant, or noise. */
  private static final Interval LENGTHS = new Interval(1e-5, 1e5);

  private static final Interval PERIODIC_LENGTHS = new Interval(1e-5, 10);

  private enum Covariance {
    EXPONENTIAL,
    SQUARED_EXPONENTIAL,
    MATERN
  }

  private final Section keys;
  private final ExpressionReader expressions;

  FieldReader(Section keys, ExpressionReader expressions) {
    this.keys = keys.allowing(KEYS);
    this.expressions = expressions;
  }

  /**
   * Returns the field's value at an argument.
   *
   * @param extent the domain's, which holds unless the field has a range of its own
   */
  UnaryOperator<Expr> read(
      Head head,
      Interval extent,
      boolean periodic,
      List<RandomVariable> variables,
      Inputs.Builder inputs) {
    if (RandomVariable.fields(variables).size() >= MAX_FIELDS) {
      throw keys.fault("covariance", "a problem has at most " + MAX_FIELDS + " random fields");
    }
    if (!head.parameters().equals(List.of("x")) && !keys.has("range")) {
      throw keys.missing("range = [low, high], since it is not a field in x");
    }
    double mean = number("mean", 0);
    double sd = number("sd", 1);
    require("sd", sd > 0, "must be above 0");
    Interval range = keys.has("range") ? expressions.interval(keys, "range") : extent;
    KarhunenLoeve expansion = expand(range, periodic && !keys.has("range"));
    RandomField.Modes modes = expansion.modes();
    String name = head.name();
    String limits = "The field %s covers only %s; widen it with range".formatted(name, range);
    int taken = RandomVariable.fieldNodes(variables);
    RandomField field =
        new RandomField(
            modes, variables.size(), taken + modes.nodes(), 0, modes.periodic() ? "" : limits);
    for (int k = 0; k < modes.count(); k++) {
      variables.add(RandomVariable.standardNormal(name, k, k == 0 ? field : null));
    }
    report(name, expansion, inputs);
    return argument -> field.of(argument).times(sd).plus(mean);
  }

  private KarhunenLoeve expand(Interval range, boolean periodic) {
    double length = expressions.number(keys, "length");
    Interval allowed = periodic ? PERIODIC_LENGTHS : LENGTHS;
    require(
        "length",
        allowed.contains(length / range.width()),
        "must lie in "
            + new Interval(allowed.low() * range.width(), allowed.high() * range.width()));
    return KarhunenLoeve.of(
        correlation(), length, range.low(), range.high(), periodic, truncation());
  }

  private Correlation correlation() {
    Covariance covariance = keys.keyword("covariance", Covariance.class);
    require("nu", covariance == Covariance.MATERN || !keys.has("nu"), "applies only to matern");
    return switch (covariance) {
      case EXPONENTIAL -> Correlation.EXPONENTIAL;
      case SQUARED_EXPONENTIAL -> Correlation.SQUARED_EXPONENTIAL;
      case MATERN -> {
        double nu = expressions.number(keys, "nu");
        require("nu", nu >= 0.1 && nu <= 1000, "must lie in [0.1, 1000]");
        yield Correlation.matern(nu);
      }
    };
  }

  private Truncation truncation() {
    if (!keys.has("modes") && !keys.has("captured")) {
      return Truncation.DEFAULT;
    }
    String key = keys.oneOf("modes", "captured");
    double wanted = expressions.number(keys, key);
    if (key.equals("captured")) {
      require(key, wanted > 0 && wanted < 1, "must lie strictly between 0 and 1");
      return (modes, captured) -> captured >= wanted;
    }
    require(
        key,
        wanted >= 1 && wanted <= KarhunenLoeve.MAX_MODES && wanted == Math.rint(wanted),
        "must be a whole number from 1 to " + KarhunenLoeve.MAX_MODES);
    return (modes, captured) -> modes >= wanted;
  }

  private void report(String name, KarhunenLoeve expansion, Inputs.Builder inputs) {
    RandomField.Modes modes = expansion.modes();
    double share = expansion.captured();
    String outcome =
        "%s capture%s %s%% of the variance"
            .formatted(
                modes.count() == 1 ? "1 mode" : modes.count() + " modes",
                modes.count() == 1 ? "s" : "",
                Text.number(Math.floor(1e4 * share) / 100));
    inputs.captured.put(name, share);
    inputs.notes.put(name, (modes.periodic() ? "periodic " : "") + "Gaussian field; " + outcome);
    if (share < Math.max(LOW_SHARE, number("captured", 0))) {
      String remedy =
          modes.count() < KarhunenLoeve.MAX_MODES - 1
              ? "Raise its modes or captured"
              : "That is the limit on modes; it needs a longer length or a smoother covariance";
      inputs.warnings.add(
          "the field %s varies less than it should: %s. %s".formatted(name, outcome, remedy));
    }
  }

  private double number(String key, double fallback) {
    return keys.has(key) ? expressions.number(keys, key) : fallback;
  }

  private void require(String key, boolean condition, String rule) {
    if (!condition) {
      throw keys.fault(key, rule);
    }
  }
}
