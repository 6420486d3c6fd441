package org.pointlaw.internal.figure;

import java.util.Arrays;

/**
 * The top of a scale for densities. An atom's density is its mass over the level spacing, so a
 * scale that reached it would flatten everything else.
 */
public final class DensityCeiling {
  /** A level this many times denser than those two away on both sides is taken for an atom. */
  private static final double SPIKE = 4;

  /**
   * The share of the densities outside atoms that must lie on the scale. Each counts by its root:
   * by mass a narrow ridge would decide, and by area the empty tails.
   */
  private static final double COVERED = 0.9;

  private static final double HEADROOM = 1.5;

  private DensityCeiling() {}

  /** The ceiling for densities that are each a row over the same levels. */
  public static double of(double[][] densities) {
    double highest = ColourScale.hull(densities).high();
    if (!(highest > 0)) {
      return 1;
    }
    double[] smooth =
        Arrays.stream(densities)
            .flatMapToDouble(row -> Arrays.stream(withoutAtoms(row)))
            .filter(density -> density > 0)
            .sorted()
            .toArray();
    double ceiling = highest;
    // What is less than a thousandth of one law is rounding beside the atoms.
    if (Arrays.stream(smooth).sum() > 1e-3 * highest) {
      double total = Arrays.stream(smooth).map(Math::sqrt).sum();
      double covered = 0;
      for (int i = 0; i < smooth.length && covered < COVERED * total; i++) {
        covered += Math.sqrt(smooth[i]);
        ceiling = HEADROOM * smooth[i];
      }
    }
    return highest > HEADROOM * ceiling ? ceiling : highest;
  }

  private static double[] withoutAtoms(double[] row) {
    double[] smooth = new double[row.length];
    for (int k = 0; k < row.length; k++) {
      double around = Math.max(k < 2 ? 0 : row[k - 2], k + 2 < row.length ? row[k + 2] : 0);
      smooth[k] = row[k] <= SPIKE * around ? row[k] : 0;
    }
    return smooth;
  }
}
