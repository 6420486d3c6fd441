package org.pointlaw.internal.reproduce;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReportedTest {
  private static Reported against(double paper, double ours, double noise) {
    return new Reported("Example", "mean", "a, b", paper, ours, ours, 0, 0, noise);
  }

  @Test
  void noiseExcusesOnlyADistanceOfItsOwnSize() {
    assertThat(against(1, 0.5, 0).excuse()).isEmpty();
    assertThat(against(1, 2, 1).excuse().orElseThrow()).contains("noise accounts for it");
    assertThat(against(1, 2, 0.1).excuse().orElseThrow()).contains("does not account for it");
    assertThat(against(1, Double.NaN, 1).row()).contains("no");
  }
}
