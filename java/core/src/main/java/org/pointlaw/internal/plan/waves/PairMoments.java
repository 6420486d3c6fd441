package org.pointlaw.internal.plan.waves;

/** The first and second moments of two values. */
public record PairMoments(
    double firstMean,
    double secondMean,
    double firstVariance,
    double secondVariance,
    double covariance) {

  /** The normal law with these moments, or the nearest that a law can have. */
  NormalLaw law() {
    double first = Math.max(0, firstVariance);
    double second = Math.max(0, secondVariance);
    double most = Math.sqrt(first * second);
    double both = Math.max(-most, Math.min(most, covariance));
    return new NormalLaw(
        new double[] {firstMean, secondMean}, new double[][] {{first, both}, {both, second}});
  }
}
