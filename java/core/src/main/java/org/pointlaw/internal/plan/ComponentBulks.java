package org.pointlaw.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.backend.SystemJob;
import org.pointlaw.internal.backend.SystemSolver;
import org.pointlaw.internal.cpu.CpuBackend;
import org.pointlaw.internal.parallel.Progress;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Interval;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.survey.Survey;
import org.pointlaw.internal.system.Arrival;
import org.pointlaw.internal.system.DataLaw;
import org.pointlaw.internal.system.JointLaw;
import org.pointlaw.internal.system.Meeting;
import org.pointlaw.internal.system.SampledData;

/** Finds, for each component of a system, an interval that holds all but a sliver of its values. */
record ComponentBulks(SystemStudy study) {
  private static final int MOST_TIMES = 32;
  private static final int MOST_PLACES = 1024;

  /** The scenarios of each kind that a trial solves. */
  private static final int TRIAL_SCENARIOS = 32;

  /** About the most cell-steps of a trial, which keep it under a second. */
  private static final double TRIAL_BUDGET = 2e8;

  private static final int FEWEST_TRIAL_CELLS = 16;

  /** Independent waves may be solved exactly, and then the run's own cells say nothing. */
  private static final int CELLS_FOR_WAVES = 400;

  /** A trial has few samples, and its stencil lowers peaks. */
  private static final double TRIAL_MARGIN = 0.05;

  List<Interval> find() {
    if (study.hasWaves() && study.system().isDiagonal()) {
      return study.surveys().stream().map(Survey::bulk).toList();
    }
    return study.hasWaves() && !study.system().outline().isRandom() ? traced() : tried();
  }

  /** A late time makes a trial's grid coarse, so the first time has a trial of its own. */
  private List<Interval> tried() {
    double[] times = times();
    List<Interval> all = tried(times);
    double[] first = Arrays.stream(times).filter(t -> t > 0).limit(1).toArray();
    if (first.length == 0 || cells(first) < 2 * cells(times)) {
      return all;
    }
    List<Interval> early = tried(first);
    return IntStream.range(0, all.size()).mapToObj(k -> all.get(k).hull(early.get(k))).toList();
  }

  private int cells(double[] times) {
    Domain domain = study.problem().domain();
    double crossings =
        study.diagonalisation().fastest() * times[times.length - 1] / domain.length();
    double perSquare =
        (1 + 2 * crossings) * scenarios(TRIAL_SCENARIOS).size() * study.system().size();
    int wanted = study.hasWaves() ? CELLS_FOR_WAVES : domain.cells();
    return Math.min(
        wanted, Math.max(FEWEST_TRIAL_CELLS, (int) Math.sqrt(TRIAL_BUDGET / perSquare)));
  }

  /** Some of the output times, among them the first and the last. */
  private double[] times() {
    double[] all = study.problem().output().times();
    return Arrays.stream(new Interval(0, all.length - 1).points(MOST_TIMES))
        .map(index -> all[(int) Math.rint(index)])
        .distinct()
        .toArray();
  }

  private List<double[]> scenarios(int most) {
    return Stream.concat(
            study.ordinary().stream().limit(most), study.extreme().stream().limit(most))
        .toList();
  }

  private List<Interval> traced() {
    DataLaw data =
        study
            .exactDataLaw()
            .orElseGet(() -> SampledData.ofOutcomes(study.models(), scenarios(Integer.MAX_VALUE)));
    List<Arrival.Route> routes = study.routes();
    double[] times = times();
    int cells = study.problem().domain().cells();
    int places = Math.min(cells, MOST_PLACES);
    Interval[][] found = new Interval[study.system().size()][times.length * places];
    study
        .workers()
        .forEach(
            times.length * places,
            n -> {
              Meeting meeting =
                  Meeting.inCell(study.waves(), (int) ((long) (n % places) * cells / places));
              JointLaw law = meeting.law(data, study.waves(), routes, times[n / places]);
              for (int k = 0; k < found.length; k++) {
                found[k][n] = law.bulk(k);
              }
            });
    return Arrays.stream(found)
        .map(
            all ->
                Arrays.stream(all)
                    .filter(bulk -> Double.isFinite(bulk.width()))
                    .reduce(Interval::hull)
                    .orElse(new Interval(0, 0)))
        .toList();
  }

  /** Solves some samples on the CPU, on a grid that is coarse if the times are long. */
  private List<Interval> tried(double[] times) {
    Domain domain = study.problem().domain();
    List<double[]> tried = scenarios(TRIAL_SCENARIOS);
    int cells = cells(times);
    Scheme scheme = Scheme.CENTRAL_UPWIND;
    SystemJob job =
        study.job(
            domain.withCells(cells),
            new Stepping(scheme, 1.5, null, scheme.defaultCfl(), Precision.DOUBLE),
            times);
    double[][] values = solve(job, new ArrayList<>(tried));
    int points = times.length * cells;
    List<Interval> bulks = new ArrayList<>();
    for (int k = 0; k < study.system().size(); k++) {
      var found =
          Arrays.stream(values, k * points, (k + 1) * points)
              .flatMapToDouble(Arrays::stream)
              .summaryStatistics();
      Interval bulk = new Interval(found.getMin(), found.getMax());
      bulks.add(bulk.padded(TRIAL_MARGIN * bulk.width()));
    }
    return bulks;
  }

  /** An ordinary sample that fails refuses the run; an extreme one is left out. */
  private double[][] solve(SystemJob job, List<double[]> tried) {
    try (Backend backend = new CpuBackend(study.workers());
        SystemSolver solver = backend.open(job)) {
      while (true) {
        try {
          return solver.solve(0, tried.toArray(double[][]::new), Progress.SILENT);
        } catch (SampleFault fault) {
          int sample = (int) fault.sample();
          if (sample < Math.min(TRIAL_SCENARIOS, study.ordinary().size())) {
            throw study.explain(fault, job, tried.get(sample), "a trial sample");
          }
          tried.remove(sample);
        }
      }
    }
  }
}
