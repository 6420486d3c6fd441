package org.pointlaw.internal.plan.waves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class EigensystemTest {
  /** Matrices R Λ R⁻¹ that are triangular or have some speeds equal, in units up to 1e8 apart. */
  @Test
  void findsTheBasisOfAnyHyperbolicMatrixInAnyUnits() {
    SplittableRandom random = new SplittableRandom(5);
    for (int trial = 0; trial < 300; trial++) {
      int size = 2 + trial % 6;
      RealMatrix right = MatrixUtils.createRealIdentityMatrix(size);
      double[] speeds = new double[size];
      for (int i = 0; i < size; i++) {
        speeds[i] = i == 0 || trial % 5 == 0 ? 3 - i : random.nextInt(-2, 3);
        for (int j = 0; j < size; j++) {
          right.addToEntry(i, j, trial % 5 == 0 && j < i ? 0 : random.nextDouble(-1, 1) / size);
        }
      }
      double[][] matrix =
          right
              .multiply(MatrixUtils.createRealDiagonalMatrix(speeds))
              .multiply(MatrixUtils.inverse(right))
              .getData();
      double[] units = random.doubles(size, -4, 4).map(power -> Math.pow(10, power)).toArray();
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          matrix[i][j] *= trial % 5 == 0 && j < i ? 0 : 1e3 * units[i] / units[j];
        }
      }
      assertThat(new Eigensystem(matrix).basis())
          .as("trial " + trial)
          .hasValueSatisfying(
              basis ->
                  assertThat(basis.diagonalises(matrix)).as(Arrays.deepToString(matrix)).isTrue());
    }
  }

  @Test
  void namesTheWavesOfSoundInAMovingGas() {
    double[][] euler = {{10, 1.2, 0}, {0, 10, 1 / 1.2}, {0, 1.2 * 340 * 340, 10}};
    Basis basis = new Eigensystem(euler).basis().orElseThrow();
    List<String> names = List.of("rho", "v", "p");
    assertThat(basis.describe(0, names)).isEqualTo("v + 0.00245098 p");
    assertThat(basis.describe(1, names)).isEqualTo("rho - 8.65052e-6 p");
    assertThat(basis.diagonalises(euler)).isTrue();
  }
}
