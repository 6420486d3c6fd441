package org.pointlaw.internal.figure;

import java.util.List;
import java.util.function.Supplier;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Interval;

/**
 * What a user asks of a figure's horizontal axes, its vertical ones or its colour bars. They may
 * show several quantities, such as a mean and a variance; the n-th choice is for the n-th quantity.
 */
public final class AxisChoices {
  public static final AxisChoices NONE = new AxisChoices("", List.of(), List.of());

  private static final String AUTO = "auto";

  private final String letter;
  private final List<Limits> limits;
  private final List<String> labels;

  /** Reads the options whose names start with a letter, as --xlim and --xlabel do. */
  public AxisChoices(String letter, List<String> limits, List<String> labels) {
    this.letter = letter;
    this.limits = aboutLimits(() -> limits.stream().map(Limits::parse).toList());
    this.labels = List.copyOf(labels);
  }

  /** Refuses choices that no axis would take. */
  void requireAxesFor(List<String> quantities) {
    if (Math.max(limits.size(), labels.size()) <= quantities.size()) {
      return;
    }
    String option = "--" + letter + (limits.size() > quantities.size() ? "lim" : "label");
    throw new InvalidInputException(
        quantities.isEmpty()
            ? option + " is for colour bars, and this figure has none"
            : option
                + " is given too often; give it at most once for each of: "
                + String.join("; ", quantities));
  }

  boolean showsAll(int quantity) {
    return limits(quantity).all();
  }

  /** An axis as it was asked for, given the range that it would have. */
  Axis apply(int quantity, Axis axis, Interval usual) {
    boolean renamed = quantity < labels.size() && !labels.get(quantity).equals(AUTO);
    return new Axis(
        renamed ? labels.get(quantity) : axis.label(),
        axis.logarithmic(),
        aboutLimits(() -> limits(quantity).of(axis, usual)),
        axis.names());
  }

  private Limits limits(int quantity) {
    return quantity < limits.size() ? limits.get(quantity) : Limits.AUTO;
  }

  private <T> T aboutLimits(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException("--" + letter + "lim: " + e.getMessage(), e);
    }
  }
}
