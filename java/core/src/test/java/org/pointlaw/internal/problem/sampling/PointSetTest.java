package org.pointlaw.internal.problem.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Functions;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.distribution.Distribution;

class PointSetTest {
  private static double coordinate(PointSet points, long index, int dimension) {
    double[] point = new double[dimension + 1];
    points.fill(index, point);
    return point[dimension];
  }

  @Property(tries = 30)
  void eightNormalSamplesFallOneInEachEighth(@ForAll long seed) {
    Draws draws =
        new Draws(List.of(new RandomVariable("z", Distribution.normal(Expr.ZERO, Expr.ONE))));
    PointSet points = new SobolPoints(1, 16, seed);
    assertThat(
            IntStream.range(0, 8)
                .map(i -> (int) (8 * Functions.normalCdf(draws.sample(points, i)[0]))))
        .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7);
  }

  @Property(tries = 20)
  void eachReplicateIsANet(@ForAll long seed, @ForAll @IntRange(max = 15) int replicate) {
    PointSet points = new SobolPoints(2, 16, seed);
    for (int columns = 1; columns <= 64; columns *= 2) {
      int across = columns;
      assertThat(
              IntStream.range(0, 64)
                  .map(k -> 16 * k + replicate)
                  .map(
                      i ->
                          (int) (coordinate(points, i, 0) * across)
                              + across * (int) (coordinate(points, i, 1) * 64 / across)))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void coordinatesPastTheDirectionNumbersAreStillUniform() {
    PointSet points = new SobolPoints(1002, 16, 5);
    double mean = IntStream.range(0, 400).mapToDouble(i -> coordinate(points, i, 1001)).sum() / 400;
    assertThat(mean).isCloseTo(0.5, within(0.05));
  }

  @Property(tries = 10)
  void philoxPointsAreUniformAndUnrelated(@ForAll long seed) {
    PointSet points = new PhiloxPoints(seed);
    int[] counts = new int[64];
    for (int i = 0; i < 6400; i++) {
      int first = (int) (4 * coordinate(points, i, 0));
      counts[
          first
              + 4 * (int) (4 * coordinate(points, i, 4))
              + 16 * (int) (4 * coordinate(points, i + 1, 0))]++;
    }
    double chiSquare = Arrays.stream(counts).mapToDouble(n -> (n - 100.0) * (n - 100) / 100).sum();
    assertThat(chiSquare).isBetween(25.0, 120.0);
  }

  @Property(tries = 30)
  void midpointsVisitEveryPartOnce(@ForAll @IntRange(min = 1, max = 500) int count) {
    PointSet points = Midpoints.of(count);
    assertThat(IntStream.range(0, count).map(i -> (int) (count * coordinate(points, i, 0))))
        .doesNotHaveDuplicates();
  }
}
