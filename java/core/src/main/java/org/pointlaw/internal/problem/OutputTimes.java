package org.pointlaw.internal.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.support.io.Text;

/** Reads output times: numbers, and ranges written {@code FROM:TO:STEP}, between commas. */
final class OutputTimes {
  private static final int MAX_TIMES = 10_000;

  /** A step that misses the end by this share of itself, as a rounded 1/3 does, is meant to fit. */
  private static final double SLACK = 1e-9;

  private OutputTimes() {}

  /** The times in increasing order, each once. */
  static double[] parse(String text) {
    if (text.isBlank()) {
      throw tooFewOrMany();
    }
    double[] times =
        Arrays.stream(text.split(",", -1))
            .flatMapToDouble(item -> Arrays.stream(item(item)))
            .limit(MAX_TIMES + 1)
            .toArray();
    if (times.length > MAX_TIMES) {
      throw tooFewOrMany();
    }
    return Arrays.stream(times).sorted().distinct().toArray();
  }

  private static double[] item(String text) {
    String[] parts = text.split(":", -1);
    if (parts.length == 1) {
      return new double[] {time(text)};
    }
    if (parts.length != 3) {
      throw new InvalidInputException("a range is FROM:TO:STEP, not '" + text + "'");
    }
    return range(
        time(parts[0]), time(parts[1]), Option.number(parts[2], v -> v > 0, "above 0 as the step"));
  }

  private static double time(String text) {
    return Option.number(text, time -> time >= 0, "that is not negative");
  }

  /** In decimal arithmetic, so that three steps of 0.1 are the 0.3 that a user will ask for. */
  private static double[] range(double from, double to, double step) {
    BigDecimal start = BigDecimal.valueOf(from);
    BigDecimal length = BigDecimal.valueOf(to).subtract(start);
    double steps = length.doubleValue() / step;
    // This also catches every range in MATLAB's order, FROM:STEP:TO, that would mean other times.
    if (!(steps >= 1 - SLACK)) {
      throw new InvalidInputException(
          "no step of %s fits from %s to %s; a range is from, to and step, in that order"
              .formatted(Text.number(step), Text.number(from), Text.number(to)));
    }
    if (!(steps < MAX_TIMES)) {
      throw tooFewOrMany();
    }
    int count = (int) (steps + SLACK);
    BigDecimal stride =
        steps - count <= SLACK
            ? length.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)
            : BigDecimal.valueOf(step);
    return IntStream.rangeClosed(0, count)
        .mapToDouble(n -> start.add(stride.multiply(BigDecimal.valueOf(n))).doubleValue())
        .toArray();
  }

  private static InvalidInputException tooFewOrMany() {
    return new InvalidInputException("needs from 1 to " + MAX_TIMES + " times");
  }
}
