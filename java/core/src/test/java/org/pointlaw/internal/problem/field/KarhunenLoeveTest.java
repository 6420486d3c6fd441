package org.pointlaw.internal.problem.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.Exact;
import org.pointlaw.internal.expression.RandomField;
import org.pointlaw.internal.expression.RandomField.Modes;
import org.pointlaw.internal.problem.field.KarhunenLoeve.Truncation;

class KarhunenLoeveTest {
  @Test
  void maternHasItsClosedFormsAtHalfIntegers() {
    for (double r : new double[] {0, 0.01, 0.5, 2, 9}) {
      double z3 = Math.sqrt(3) * r;
      double z5 = Math.sqrt(5) * r;
      assertThat(Correlation.matern(0.5).at(r)).isCloseTo(Math.exp(-r), within(1e-12));
      assertThat(Correlation.matern(1.5).at(r)).isCloseTo((1 + z3) * Math.exp(-z3), within(1e-12));
      assertThat(Correlation.matern(2.5).at(r))
          .isCloseTo((1 + z5 + z5 * z5 / 3) * Math.exp(-z5), within(1e-12));
      assertThat(Correlation.matern(1000).at(r)).isCloseTo(Math.exp(-r * r / 2), within(1e-3));
    }
  }

  /**
   * On [-1, 1] the eigenvalues of exp(−c|x − y|) are 2c/(ω² + c²), where the k-th ω solves ω +
   * atan(ω/c) = kπ/2.
   */
  @ParameterizedTest
  @CsvSource({"1", "4", "12"})
  void theShareCapturedIsThatOfTheExactEigenvalues(int count) {
    double c = 2;
    double share = 0;
    for (int k = 1; k <= count; k++) {
      double target = k * Math.PI / 2;
      double omega = Exact.root(v -> v + Math.atan(v / c) - target, 0, target);
      share += c / (omega * omega + c * c);
    }
    KarhunenLoeve expansion =
        KarhunenLoeve.of(Correlation.EXPONENTIAL, 1 / c, -1, 1, false, (n, got) -> n >= count);
    assertThat(expansion.modes().count()).isEqualTo(count);
    assertThat(expansion.captured()).isCloseTo(share, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"0.5, false, 0.02", "2.5, false, 1e-3", "0.5, true, 0.02", "50, true, 1e-3"})
  void theModesGiveTheCovariance(double nu, boolean periodic, double bound) {
    Correlation correlation = Correlation.matern(nu);
    double length = 0.7;
    Modes modes = KarhunenLoeve.of(correlation, length, 3, 8, periodic, Truncation.DEFAULT).modes();
    double[] places = {3, 3.21, 4.5, 5.003, 7.77, 8};
    for (double x : places) {
      for (double y : places) {
        double distance = Math.abs(x - y);
        double expected =
            correlation.at(distance / length)
                + (periodic ? correlation.at((5 - distance) / length) : 0);
        double[] atX = valuesAt(modes, x);
        double[] atY = valuesAt(modes, y);
        double covariance = 0;
        for (int k = 0; k < modes.count(); k++) {
          covariance += atX[k] * atY[k];
        }
        assertThat(covariance).isCloseTo(expected, within(bound));
      }
    }
  }

  private static double[] valuesAt(Modes modes, double x) {
    RandomField field = new RandomField(modes, 0, modes.nodes(), 0, "");
    return Arrays.stream(modes.values()).mapToDouble(nodes -> field.at(x, nodes)).toArray();
  }
}
