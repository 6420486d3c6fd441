package org.pointlaw.internal.problem.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The eigenfunctions of a correlation operator, at equally spaced nodes. */
final class Spectrum {
  /** Eigenvalues below this share of the total are rounding errors. */
  private static final double NEGLIGIBLE = 1e-13;

  /**
   * An eigenfunction times the root of its eigenvalue, with a node beyond each end.
   *
   * @param share the eigenvalue over the sum of them all
   * @param needsNext whether it is the cosine of a pair, without whose sine the variance would vary
   */
  record Mode(double share, double[] values, boolean needsNext) {}

  private Spectrum() {}

  /**
   * By Nyström's method with the trapezoidal rule, largest first. Each is even or odd about the
   * middle, which splits the eigenproblem into two of half the size.
   *
   * @param lengths the interval's width, in correlation lengths
   * @param nodes an even number, both ends included
   */
  static List<Mode> onInterval(Correlation correlation, double lengths, int nodes) {
    double[] byLag = new double[nodes];
    for (int lag = 0; lag < nodes; lag++) {
      byLag[lag] = correlation.at(lengths * lag / (nodes - 1));
    }
    List<Mode> modes = new ArrayList<>();
    for (int parity : new int[] {1, -1}) {
      EigenDecomposition eigen = new EigenDecomposition(halfOperator(byLag, parity));
      for (int k = 0; k < nodes / 2; k++) {
        double share = (eigen.getRealEigenvalue(k) - 1) / (nodes - 1);
        if (share > NEGLIGIBLE) {
          modes.add(mirrored(eigen.getEigenvector(k).toArray(), share, parity));
        }
      }
    }
    modes.sort(Comparator.comparingDouble(mode -> -mode.share));
    return modes;
  }

  /** Plus the identity, since the iteration may stall on a cluster of eigenvalues at 0. */
  private static Array2DRowRealMatrix halfOperator(double[] byLag, int parity) {
    int half = byLag.length / 2;
    double[][] matrix = new double[half][half];
    for (int i = 0; i < half; i++) {
      for (int j = 0; j < half; j++) {
        double both = byLag[Math.abs(i - j)] + parity * byLag[byLag.length - 1 - i - j];
        matrix[i][j] = Math.sqrt(weight(i) * weight(j)) * both + (i == j ? 1 : 0);
      }
    }
    return new Array2DRowRealMatrix(matrix, false);
  }

  private static double weight(int node) {
    return node == 0 ? 0.5 : 1;
  }

  /** Positive at the start, so that a seed gives the same samples whatever the solver's signs. */
  private static Mode mirrored(double[] vector, double share, int parity) {
    int nodes = 2 * vector.length;
    double size = Math.copySign(Math.sqrt(share * (nodes - 1) / 2), vector[0]);
    double[] values = new double[nodes + 2];
    for (int i = 0; i < vector.length; i++) {
      values[1 + i] = size * vector[i] / Math.sqrt(weight(i));
      values[nodes - i] = parity * values[1 + i];
    }
    values[0] = 3 * (values[1] - values[2]) + values[3];
    values[nodes + 1] = parity * values[0];
    return new Mode(share, values, false);
  }

  /**
   * The Fourier modes, longest first, of the correlation summed over every way round the circle and
   * scaled back to 1 at distance 0.
   */
  static List<Mode> onCircle(Correlation correlation, double lengths, int nodes) {
    double[] oneWay = new double[nodes + 1];
    for (int lag = 0; lag <= nodes; lag++) {
      double term = 1;
      for (int turn = 0; term > 1e-17; turn++) {
        term = correlation.at(lengths * (turn + (double) lag / nodes));
        oneWay[lag] += term;
      }
    }
    double[] cosines = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      cosines[i] = Math.cos(2 * Math.PI * i / nodes);
    }
    List<Mode> modes = new ArrayList<>();
    for (int k = 0; k < nodes / 2; k++) {
      double sum = 0;
      for (int lag = 0; lag < nodes; lag++) {
        sum += (oneWay[lag] + oneWay[nodes - lag]) * cosines[k * lag % nodes];
      }
      double share = sum / nodes / (oneWay[0] + oneWay[nodes]);
      if (!(share > NEGLIGIBLE)) {
        break;
      }
      modes.add(wave(cosines, k, 0, share));
      if (k > 0) {
        modes.add(wave(cosines, k, nodes / 4, share));
      }
    }
    return modes;
  }

  private static Mode wave(double[] cosines, int k, int delay, double share) {
    double size = Math.sqrt(k == 0 ? share : 2 * share);
    double[] values = new double[cosines.length + 3];
    for (int i = 0; i < values.length; i++) {
      values[i] = size * cosines[Math.floorMod(k * (i - 1) - delay, cosines.length)];
    }
    return new Mode(share, values, k > 0 && delay == 0);
  }
}
