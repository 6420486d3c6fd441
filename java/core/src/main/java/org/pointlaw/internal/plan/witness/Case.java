package org.pointlaw.internal.plan.witness;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.backend.SampleSolver;
import org.pointlaw.internal.backend.cpu.CpuBackend;
import org.pointlaw.internal.plan.Study;
import org.pointlaw.internal.plan.survey.Survey;
import org.pointlaw.internal.problem.RandomVariable;
import org.pointlaw.internal.problem.ScalarModel;
import org.pointlaw.internal.problem.sampling.Draws;
import org.pointlaw.internal.problem.sampling.PointSet;
import org.pointlaw.internal.problem.sampling.SobolPoints;
import org.pointlaw.internal.scheme.Stepping;
import org.pointlaw.internal.scheme.characteristic.Course;
import org.pointlaw.internal.support.io.Text;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.parallel.Workers;

/** A scalar model, and the samples and times at which witnesses look at it. */
record Case(ScalarModel model, Survey survey, double[] times, Workers workers) {
  static final int SAMPLES = 2;

  /** A planned stencil is tried on at most so many cells, and for about so many steps of a cell. */
  static final int MOST_CELLS = 512;

  private static final double MOST_CELL_STEPS = 2e6;

  private static final long SEED = 0x77E57;

  /** Takes the first and the last of the output times that are positive. */
  Case {
    times = some(times);
  }

  static double[] some(double[] times) {
    double[] positive = Arrays.stream(times).filter(t -> t > 0).toArray();
    int last = positive.length - 1;
    return last < 0
        ? positive
        : IntStream.of(0, last).distinct().mapToDouble(n -> positive[n]).toArray();
  }

  /** Their first points lie in different strata. */
  static PointSet points(List<RandomVariable> variables) {
    return new SobolPoints(variables.size(), SAMPLES, SEED);
  }

  static List<double[]> samples(List<RandomVariable> variables, boolean isRandom) {
    Draws draws = new Draws(variables);
    PointSet points = points(variables);
    return IntStream.range(0, isRandom ? SAMPLES : 1)
        .mapToObj(n -> draws.sample(points, n))
        .toList();
  }

  List<double[]> samples() {
    return samples(model.variables(), !model.usedVariables().isEmpty());
  }

  /** How the direct methods trace levels. */
  Course levels() {
    return Course.ofLevels(model.equation(), model.domain(), survey.states());
  }

  /** What each sample shows, taken together. */
  Testimony ofEach(List<double[]> samples, IntFunction<Testimony> hearing) {
    return Testimony.weightiest(List.of(workers.fill(new Testimony[samples.size()], hearing)));
  }

  /** The times that a stencil reaches at a small cost, on so many cells. */
  double[] affordableTimes(Stepping stepping, int cells, double speed) {
    double step =
        stepping.dt() != null
            ? stepping.dt()
            : stepping.cfl() * model.domain().length() / cells / speed;
    return affordable(times, cells, Math.min(step, stepping.forcingStep()));
  }

  /** Those of some times that so many cells reach at a small cost, by steps of this length. */
  static double[] affordable(double[] times, int cells, double step) {
    return Arrays.stream(times).filter(t -> cells * t / step <= MOST_CELL_STEPS).toArray();
  }

  /** The samples as planned, on so many cells: by sample, time and cell. */
  double[][][] solve(Stepping stepping, int cells, double[] until, int samples) {
    SampleJob job =
        SampleJob.of(
            Study.subsystem(survey, model.withCells(cells), stepping, until),
            points(model.variables()));
    // The plain kernels need no warming up.
    try (Backend backend = new CpuBackend(workers, 0);
        SampleSolver solver = backend.open(job)) {
      return bySample(solver.solve(0, samples, Progress.SILENT), cells);
    }
  }

  /** From values by point and sample, to rows of so many cells for each sample. */
  static double[][][] bySample(double[][] byPoint, int cells) {
    double[][][] rows = new double[byPoint[0].length][byPoint.length / cells][cells];
    for (int point = 0; point < byPoint.length; point++) {
      for (int n = 0; n < rows.length; n++) {
        rows[n][point / cells][point % cells] = byPoint[point][n];
      }
    }
    return rows;
  }

  /** Where something was seen, for a message. */
  String where(double t, double x, double[] w) {
    return where(t, x, model.variables(), w);
  }

  static String where(double t, double x, List<RandomVariable> variables, double[] w) {
    String sample = variables.isEmpty() ? "" : ", with " + RandomVariable.describe(variables, w);
    return "at t = %s, x = %s%s".formatted(Text.number(t), Text.number(x), sample);
  }
}
