package org.pointlaw.internal.backend;

/** Hardware that can do the work. It and the solvers that it opens serve one caller at a time. */
public interface Backend extends AutoCloseable {
  /** The value of {@code --backend} that selects it. */
  String name();

  /** The hardware in use, in a few words. */
  String description();

  SampleSolver open(SampleJob job);

  GridSolver open(GridJob job);

  CdfEvaluator open(CharacteristicJob job);

  @Override
  void close();
}
