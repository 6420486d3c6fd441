package org.pointlaw.internal.bench;

import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.PeakMeter;
import org.pointlaw.internal.problem.Settings.Precision;

/** The most that hardware was measured to do in a second. */
public record Peaks(double doubleOperations, double singleOperations, double bytes) {
  static Peaks of(Backend backend, double seconds) {
    try (PeakMeter gauge = backend.gauge()) {
      return new Peaks(
          Rate.ofWhole(rounds -> gauge.calculate(Precision.DOUBLE, rounds), seconds),
          Rate.ofWhole(rounds -> gauge.calculate(Precision.SINGLE, rounds), seconds),
          Rate.ofWhole(gauge::copy, seconds));
    }
  }

  double operations(Precision precision) {
    return precision == Precision.SINGLE ? singleOperations : doubleOperations;
  }
}
