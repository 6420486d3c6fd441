package org.pointlaw.internal.plan.waves;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.pointlaw.internal.expression.Functions;

/**
 * Probabilities of two standard normal values, by Sheppard's formula: with correlation sin θ,
 * {@code dF(h, k)/dθ = exp(-(h² + k² - 2 h k sin θ) / (2 cos² θ)) / 2π}. It is integrated from the
 * nearer of the laws that are known, independent or perfectly correlated, to about 1e-6.
 */
final class BivariateNormal {
  private static final double STRONG = 0.9;

  /** Beyond this many standard deviations the correlation changes F by less than 1e-8. */
  private static final double FAR = 5.7;

  private static final GaussIntegrator FEW = new GaussIntegratorFactory().legendre(8, 0, 1);
  private static final GaussIntegrator MANY = new GaussIntegratorFactory().legendre(16, 0, 1);

  private final double sign;
  private final boolean strong;
  private final double[] weights;
  private final double[] ofGap;
  private final double[] ofProduct;

  BivariateNormal(double correlation) {
    sign = correlation < 0 ? -1 : 1;
    double angle = Math.asin(Math.min(1, Math.abs(correlation)));
    strong = Math.abs(correlation) > STRONG;
    double length = strong ? Math.PI / 2 - angle : angle;
    GaussIntegrator rule = strong ? MANY : FEW;
    weights = new double[length > 1e-7 ? rule.getNumberOfPoints() : 0];
    ofGap = new double[weights.length];
    ofProduct = new double[weights.length];
    for (int n = 0; n < weights.length; n++) {
      double s = rule.getPoint(n);
      // The integrand falls steeply toward perfect correlation, so the nodes crowd there.
      double toPerfect = strong ? length * s * s : Math.PI / 2 - length * s;
      weights[n] = rule.getWeight(n) * length * (strong ? -2 * s : 1) / (2 * Math.PI);
      ofGap[n] = 0.5 / Math.pow(Math.sin(toPerfect), 2);
      ofProduct[n] = 1 / (1 + Math.cos(toPerfect));
    }
  }

  /** The probability of each box of a grid with these edges, the second axis varying fastest. */
  double[] masses(double[] first, double[] second) {
    int columns = second.length - 1;
    double[] masses = new double[(first.length - 1) * columns];
    if (first[0] > FAR || first[first.length - 1] < -FAR) {
      return masses;
    }
    double[] turned = new double[second.length];
    double[] alone = new double[second.length];
    Arrays.setAll(turned, j -> sign * second[j]);
    Arrays.setAll(alone, j -> Functions.normalCdf(turned[j]));
    double[] below = cdf(first[0], turned, alone);
    for (int i = 1; i < first.length; i++) {
      double[] above = cdf(first[i], turned, alone);
      for (int j = 0; j < columns; j++) {
        double mass = sign * ((above[j + 1] - below[j + 1]) - (above[j] - below[j]));
        masses[(i - 1) * columns + j] = Math.max(0, mass);
      }
      below = above;
    }
    return masses;
  }

  private double[] cdf(double h, double[] others, double[] alone) {
    double own = Functions.normalCdf(h);
    double[] cdf = new double[others.length];
    for (int j = 0; j < cdf.length; j++) {
      double k = others[j];
      cdf[j] = strong ? Math.min(own, alone[j]) : own * alone[j];
      for (int n = 0; n < weights.length && Math.abs(h) < FAR && Math.abs(k) < FAR; n++) {
        double exponent = (h - k) * (h - k) * ofGap[n] + h * k * ofProduct[n];
        cdf[j] += exponent < FAR * FAR / 2 ? weights[n] * Math.exp(-exponent) : 0;
      }
    }
    return cdf;
  }
}
