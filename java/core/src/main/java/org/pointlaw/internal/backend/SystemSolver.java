package org.pointlaw.internal.backend;

import org.pointlaw.internal.parallel.Progress;

/** Solves samples of a {@link SystemJob}. A sample's solution depends on its variables alone. */
public interface SystemSolver extends AutoCloseable {
  /**
   * The solutions by point ({@code (component * times + time) * cells + cell}) and sample.
   *
   * @param first the number of the first sample
   * @param variables by sample, the values of the random variables and the nodes of the fields
   * @throws SampleFault for the first sample that fails
   */
  double[][] solve(long first, double[][] variables, Progress progress);

  @Override
  default void close() {}
}
