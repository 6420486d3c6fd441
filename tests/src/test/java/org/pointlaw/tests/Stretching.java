package org.pointlaw.tests;

import org.pointlaw.Problem;
import org.pointlaw.ProblemBuilder;

/** A problem whose solution, u = w (x - t + 2), is uniform on [0, x - t + 2]. */
final class Stretching {
  private Stretching() {}

  static ProblemBuilder builder() {
    return Problem.builder()
        .title("Stretching")
        .velocity("1")
        .domain(-1, 3, 40)
        .random("w", "uniform(0, 1)")
        .initial("w*(x + 2)")
        .times(0, 0.5, 1)
        .thresholds(1)
        .set("output", "range", new double[] {-1, 5})
        .set("output", "levels", 61)
        .set("units", "t", "s")
        .set("units", "x", "km")
        .set("units", "u", "mg/L")
        .set("solver", "backend", "cpu");
  }
}
