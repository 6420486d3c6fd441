package org.pointlaw.internal.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.support.io.Decimals;

/** Round values along an axis, whatever its units, spaced so that their labels don't touch. */
final class Ticks {
  private static final int[] ROUND = {1, 2, 5};
  private static final int MOST_STEPS = 8;

  /** A mark on an axis; a minor one has no label. */
  record Tick(double position, String label) {}

  private Ticks() {}

  /**
   * Ticks on a linear axis.
   *
   * @param room the share of the axis that a label needs
   */
  static List<Tick> linear(Interval extent, ToDoubleFunction<String> room) {
    List<Tick> finer = List.of();
    for (int power = (int) Math.floor(Math.log10(extent.width() / MOST_STEPS)); ; power++) {
      for (int round : ROUND) {
        BigDecimal step = BigDecimal.valueOf(round).scaleByPowerOfTen(power);
        List<Tick> ticks = multiples(step, extent);
        double share = step.doubleValue() / extent.width();
        if (ticks.isEmpty()) {
          return finer.subList(0, Math.min(1, finer.size()));
        }
        if (share * MOST_STEPS >= 1
            && ticks.stream().allMatch(tick -> room.applyAsDouble(tick.label()) <= share)) {
          return ticks;
        }
        if (share > 1) {
          return ticks;
        }
        finer = ticks;
      }
    }
  }

  /** Ticks on an axis whose positions are logarithms to base 10. */
  static List<Tick> logarithmic(Interval extent, ToDoubleFunction<String> room) {
    if (extent.width() < 0.8) {
      Interval values = new Interval(Math.pow(10, extent.low()), Math.pow(10, extent.high()));
      return linear(values, label -> 2 * room.applyAsDouble(label)).stream()
          .map(tick -> new Tick(Math.log10(tick.position()), tick.label()))
          .toList();
    }
    int stride = (int) Math.ceil(extent.width() * room.applyAsDouble(powerOfTen(-10)));
    boolean fewDecades = extent.width() < 1.8;
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(extent.low()); power <= extent.high(); power++) {
      for (int digit = 1; digit <= (stride > 1 ? 1 : 9); digit++) {
        String label = digit == 1 && power % stride == 0 ? powerOfTen(power) : "";
        if (fewDecades && (digit == 1 || digit == 3)) {
          label = Decimals.rounded(digit * Math.pow(10, power), 1);
        }
        double position = power + Math.log10(digit);
        if (extent.contains(position)) {
          ticks.add(new Tick(position, label.replace('-', '−')));
        }
      }
    }
    return ticks;
  }

  private static List<Tick> multiples(BigDecimal step, Interval extent) {
    Interval extremeRange = extent.padded(1e-9 * extent.width());
    BigDecimal first = BigDecimal.valueOf(extremeRange.low()).divide(step, 0, RoundingMode.CEILING);
    boolean plain = step.scale() <= 4 && extremeRange.magnitude() < 1e7;
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal value = first.multiply(step);
        value.compareTo(BigDecimal.valueOf(extremeRange.high())) <= 0;
        value = value.add(step)) {
      String label =
          plain ? value.setScale(Math.max(0, step.scale())).toPlainString() : brief(value, step);
      ticks.add(new Tick(extent.clamp(value.doubleValue()), label.replace('-', '−')));
    }
    return ticks;
  }

  /** In scientific form, unless the value has so many digits that this would be no shorter. */
  private static String brief(BigDecimal value, BigDecimal step) {
    int exponent = value.precision() - value.scale() - 1;
    if (value.signum() == 0) {
      return "0";
    }
    return exponent + step.scale() > 3 && Math.abs(exponent) < 12
        ? value.toPlainString()
        : value.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** The bundled font has no raised minus sign. */
  private static String powerOfTen(int power) {
    return "1e" + power;
  }
}
