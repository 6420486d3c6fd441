package org.pointlaw.internal.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to report of several values together.
 *
 * @param statedBins the bins along each axis of a joint density, or null for the default
 * @param pair the two observables whose joint density is reported at every cell; or none
 * @param points the values whose law is reported together; or none
 */
public record JointOutput(@Nullable Integer statedBins, List<Integer> pair, List<Probe> points) {
  private static final int DEFAULT_BINS = 48;
  private static final int FEWEST_DEFAULT_BINS = 8;

  /** By default a joint density at every time and cell has no more values than this. */
  private static final double DEFAULT_VALUES = 8e6;

  private static final double MOST_BOXES_OF_POINTS = 1 << 17;

  /** An observable in a cell. */
  public record Probe(int component, int cell) {}

  /** The bins along each axis of a grid that is worked through in slices. */
  public int gridBins() {
    return statedBins != null ? statedBins : DEFAULT_BINS;
  }

  /** The bins along each axis of a density that is reported at so many times and cells. */
  public int bins(long places) {
    int affordable = (int) Math.sqrt(DEFAULT_VALUES / places);
    return statedBins != null
        ? statedBins
        : Math.max(FEWEST_DEFAULT_BINS, Math.min(DEFAULT_BINS, affordable));
  }

  /** The bins along each axis of the points' density, which has an axis for every point. */
  public int pointBins() {
    return Math.min(gridBins(), (int) Math.pow(MOST_BOXES_OF_POINTS, 1.0 / points.size()));
  }
}
