package org.pointlaw.internal.cpu;

/** The reconstructions of the scalar kernels. */
final class Reconstruction {
  private Reconstruction() {}

  /** Half a cell's slope: {@code minmod(θ Δ₋, (Δ₋ + Δ₊) / 2, θ Δ₊) / 2}. 0 for θ = 0. */
  static double halfSlope(double before, double centre, double after, double theta) {
    double back = theta * (centre - before);
    double ahead = theta * (after - centre);
    double central = (after - before) / 2;
    if (back > 0 && ahead > 0) {
      return Math.min(Math.min(back, ahead), central) / 2;
    }
    return back < 0 && ahead < 0 ? Math.max(Math.max(back, ahead), central) / 2 : 0;
  }

  /** The value at the face between c and d, by the WENO-Z weights of Borges and others (2008). */
  static double weno(double a, double b, double c, double d, double e, double floor) {
    double rough0 = roughness(a - 2 * b + c, a - 4 * b + 3 * c, floor);
    double rough1 = roughness(b - 2 * c + d, b - d, floor);
    double rough2 = roughness(c - 2 * d + e, 3 * c - 4 * d + e, floor);
    double contrast = rough0 - rough2;
    double weight0 = 1 + square(contrast / rough0);
    double weight1 = 6 * (1 + square(contrast / rough1));
    double weight2 = 3 * (1 + square(contrast / rough2));
    double weighted =
        weight0 * (5 * (c - b) - 2 * (b - a))
            + weight1 * (2 * (d - c) + (c - b))
            + weight2 * (4 * (d - c) - (e - d));
    return c + weighted / (6 * (weight0 + weight1 + weight2));
  }

  private static double roughness(double curvature, double slope, double floor) {
    return 13.0 / 12 * square(curvature) + square(slope) / 4 + floor;
  }

  private static double square(double value) {
    return value * value;
  }
}
