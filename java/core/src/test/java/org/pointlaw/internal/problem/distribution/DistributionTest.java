package org.pointlaw.internal.problem.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Functions;
import org.pointlaw.internal.expression.Scope;

class DistributionTest {
  private static Distribution read(String text) {
    return Distributions.resolve(new Scope().parseCall(text));
  }

  private static double at(Formula formula, double argument) {
    return formula.at(argument, 0, 0, Formula.NO_VARIABLES);
  }

  /** The quantile inverts the CDF, and integrating it gives the moments, the first two as known. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          uniform(1, 4); 2.5; 0.75
          normal(sd = 2, mean = -1); -1; 4
          lognormal(mean = 500, sd = 270); 500; 72900
          lognormal(mu = 0, sigma = 0.5); 1.1331484531; 0.3646958540
          beta(2, 5); 0.2857142857; 0.0255102041
          beta(0.5, 0.8, low = 0, high = 13); 5; 17.3913043478
          gamma(0.3, 2); 0.6; 1.2
          gamma(shape = 4000, rate = 2); 2000; 1000
          exponential(4); 0.25; 0.0625
          exponential(mean = 4); 4; 16
          weibull(2, 3); 2.6586807764; 1.9314165294
          triangular(1, 2, 6); 3; 1.1666666667
          triangular(0, 1, 1); 0.6666666667; 0.0555555556
          truncnormal(0, 1, 0, inf); 0.7978845608; 0.3633802276
          truncnormal(0, 1, 10, inf); 10.0980932340; 0.0094453778
          """)
  void continuousFamilies(String text, double mean, double variance) {
    Distribution law = read(text);
    Formula quantile = Formula.of(law.quantile(Expr.U));
    Formula cdf = Formula.of(law.cdf(Expr.U));
    for (double p : new double[] {1e-9, 0.01, 0.3, 0.5, 0.9, 1 - 1e-9}) {
      assertThat(at(cdf, at(quantile, p))).isCloseTo(p, within(1e-10));
    }
    assertThat(at(cdf, Double.NEGATIVE_INFINITY)).isZero();
    assertThat(at(cdf, Double.POSITIVE_INFINITY)).isOne();
    double[] values = new double[3201];
    double[] weights = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      double z = (i - 1600) / 200.0;
      values[i] = at(quantile, Functions.normalCdf(z));
      weights[i] = Math.exp(-z * z / 2);
    }
    Moments integrated = Moments.weighted(values, weights);
    Moments stated = law.moments();
    assertThat(stated.mean()).isCloseTo(mean, within(1e-8 * Math.abs(mean)));
    assertThat(stated.variance()).isCloseTo(variance, within(1e-7 * variance));
    assertThat(integrated.mean()).isCloseTo(mean, within(1e-6 * stated.sd()));
    assertThat(integrated.variance()).isCloseTo(variance, within(1e-6 * variance));
    assertThat(integrated.skewness()).isCloseTo(stated.skewness(), within(1e-5));
    assertThat(integrated.kurtosis()).isCloseTo(stated.kurtosis(), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "discrete([5, 1, 2], [0.5, 0.25, 0.25])",
        "discrete(values = [1, 2, 5], weights = [1, 1, 2])",
        "discrete(5, 2, 5, 1)"
      })
  void discreteValuesComeInAnyOrder(String text) {
    Distribution law = read(text);
    Formula quantile = Formula.of(law.quantile(Expr.U));
    assertThat(new double[] {at(quantile, 0.25), at(quantile, 0.26), at(quantile, 0.99)})
        .containsExactly(1, 2, 5);
    assertThat(at(Formula.of(law.cdf(Expr.U)), 2)).isEqualTo(0.5);
    assertThat(law.moments().mean()).isCloseTo(3.25, within(1e-14));
  }
}
