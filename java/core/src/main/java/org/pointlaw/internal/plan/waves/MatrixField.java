package org.pointlaw.internal.plan.waves;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pointlaw.internal.expression.Expr;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.expression.Symbol.Kind;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.support.io.Text;

/** A matrix of expressions, read over a problem's places, times and some of its samples. */
final class MatrixField {
  private static final int TIMES = 33;

  /** Beyond this many readings in a sample, those after the first sample and time are thinned. */
  private static final int MOST_LATER_READINGS = 256;

  private static final int SPOT_CHECKS = 4;

  /** Powers of the plastic number, whose multiples fill a square evenly. */
  private static final double PLACE_STRIDE = 0.7548776662466927;

  private static final double TIME_STRIDE = 0.5698402909980532;

  /** The matrix at a place and time, in a sample. */
  record Reading(double[][] matrix, double x, double t, double[] w) {
    boolean isFinite() {
      return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }
  }

  private final Problem problem;

  private final Formula[][] formulas;
  private final boolean inSpace;
  private final boolean inTime;
  private final boolean random;
  private final boolean symmetric;

  MatrixField(Problem problem, Expr[][] matrix) {
    this.problem = problem;

    formulas =
        Arrays.stream(matrix)
            .map(row -> Arrays.stream(row).map(Formula::of).toArray(Formula[]::new))
            .toArray(Formula[][]::new);
    List<Expr> entries = Arrays.stream(matrix).flatMap(Arrays::stream).toList();
    inSpace = entries.stream().anyMatch(entry -> entry.dependsOn(Kind.SPACE));
    inTime = entries.stream().anyMatch(entry -> entry.dependsOn(Kind.TIME));
    random = entries.stream().anyMatch(entry -> entry.dependsOn(Kind.RANDOM));
    int size = matrix.length;
    symmetric =
        IntStream.range(0, size * size)
            .allMatch(n -> matrix[n / size][n % size].equals(matrix[n % size][n / size]));
  }

  /**
   * The first reading that passes a test. The first sample is read at every cell's centre and
   * edges. A matrix that equals the one before is passed over.
   */
  Optional<Reading> find(List<double[]> samples, Predicate<Reading> test) {
    Domain domain = problem.domain();
    int places = inSpace ? 2 * domain.cells() + 1 : 1;
    double[] times = new Interval(0, problem.output().lastTime()).points(TIMES);
    double[][] last = {};
    int pass = 0;
    for (double[] w : samples.subList(0, random ? samples.size() : Math.min(1, samples.size()))) {
      for (int n = 0; n < (inTime ? TIMES : 1); n++, pass++) {
        int stride = pass == 0 ? 1 : 1 + places / MOST_LATER_READINGS;
        for (int i = pass % stride; i < places; i += stride) {
          double share = inSpace ? i / (places - 1.0) : 0.5 / domain.cells();
          Reading reading = read(domain.interior().clamp(domain.extent().at(share)), times[n], w);
          if (!Arrays.deepEquals(reading.matrix, last) && test.test(reading)) {
            return Optional.of(reading);
          }
          last = reading.matrix;
        }
      }
    }
    return Optional.empty();
  }

  /** A few readings in one sample, at places and times that differ from one sample to the next. */
  Stream<Reading> spotChecks(long sample, double[] w) {
    Domain domain = problem.domain();
    int count = inSpace || inTime ? SPOT_CHECKS : 1;
    return LongStream.range(sample * count, (sample + 1) * count)
        .mapToObj(
            n ->
                read(
                    domain.centre((int) (n * PLACE_STRIDE % 1 * domain.cells())),
                    n * TIME_STRIDE % 1 * problem.output().lastTime(),
                    w));
  }

  boolean isRandom() {
    return random;
  }

  /** By its form, so in every sample. */
  boolean isSymmetric() {
    return symmetric;
  }

  private Reading read(double x, double t, double[] w) {
    Reading reading = new Reading(new double[formulas.length][formulas.length], x, t, w);
    for (int i = 0; i < formulas.length; i++) {
      for (int j = 0; j < formulas.length; j++) {
        reading.matrix[i][j] = formulas[i][j].at(0, x, t, w);
      }
    }
    return reading;
  }

  /** Where a reading was taken, for a message. */
  String where(Reading reading) {
    double x = reading.x;
    double rounded = Math.abs(x) < 1e-9 * problem.domain().length() ? 0 : x;
    return "at x = "
        + Text.number(rounded)
        + (inSpace ? "" : " and every other x")
        + (inTime ? ", t = " + Text.number(reading.t) : "")
        + (random
            ? ", in the sample with " + RandomVariable.describe(problem.variables(), reading.w)
            : "");
  }
}
