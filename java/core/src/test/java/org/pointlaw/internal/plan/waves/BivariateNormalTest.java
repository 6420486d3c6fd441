package org.pointlaw.internal.plan.waves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pointlaw.internal.expression.Functions;

class BivariateNormalTest {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** Against the integral of the conditional law, on a fine rule. */
  @ParameterizedTest
  @ValueSource(doubles = {-1, -0.9999, -0.95, -0.4, 0, 0.89, 0.91, 0.99, 1})
  void boxesHaveTheirProbability(double correlation) {
    double[] first = {-FAR, -1, 0.3, FAR};
    double[] second = {-FAR, -0.31, 0.29, 2, FAR};
    double[] expected = new double[12];
    int nodes = 100_000;
    double rest = Math.sqrt(1 - correlation * correlation);
    for (int n = 0; n < nodes; n++) {
      double z = Functions.normalQuantile((n + 0.5) / nodes);
      for (int j = 0; j < 4; j++) {
        expected[(z <= -1 ? 0 : z <= 0.3 ? 4 : 8) + j] +=
            (Functions.normalCdf((second[j + 1] - correlation * z) / rest)
                    - Functions.normalCdf((second[j] - correlation * z) / rest))
                / nodes;
      }
    }
    assertThat(new BivariateNormal(correlation).masses(first, second))
        .containsExactly(expected, within(2e-5));
  }
}
