package org.pointlaw.internal.backend;

/** Evaluates the CDF of a {@link CharacteristicJob} anywhere. */
public interface CdfEvaluator extends AutoCloseable {
  /** F(time, x[i], levels[i][k]) for each i and k. The rows may differ in length, or be empty. */
  double[][] evaluate(double time, double[] x, double[][] levels);

  @Override
  default void close() {}
}
