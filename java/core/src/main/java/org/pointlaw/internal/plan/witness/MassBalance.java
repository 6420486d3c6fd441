package org.pointlaw.internal.plan.witness;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.backend.SampleFault;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.plan.survey.Survey;
import org.pointlaw.internal.problem.Domain;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.scheme.Stepping;
import org.pointlaw.internal.scheme.characteristic.Course;
import org.pointlaw.internal.support.io.Text;

/** Holds samples of a conservation law, as they are planned to be solved, to a plain solver's. */
final class MassBalance {
  private static final int MOST_CELLS = 256;
  private static final int FEWEST_CELLS = 64;
  private static final int TRACED_CELLS = 96;
  private static final double MOST_CELL_STEPS = 5e4;

  /** A run whose output times are late may spend this much to be heard at all. */
  private static final double CELL_STEPS_IF_NEED_BE = 1e6;

  /** A departure of this share that only the plain solver's own error excuses is no agreement. */
  private static final double UNCLEAR = 0.08;

  private final Case own;
  private final Domain domain;
  private final List<double[]> samples;
  private final List<FiniteVolumes> references;
  private final double speed;

  /** The last time that the plain solver reaches at a small cost. */
  private final double horizon;

  MassBalance(Case own) {
    this.own = own;
    domain = own.model().domain();
    samples = own.samples();
    references = samples.stream().map(this::reference).toList();
    speed = references.stream().mapToDouble(FiniteVolumes::fastest).max().orElseThrow();
    horizon =
        Math.min(
            references.stream().mapToDouble(FiniteVolumes::horizon).min().orElseThrow(),
            CELL_STEPS_IF_NEED_BE / FEWEST_CELLS / FEWEST_CELLS * domain.length() / speed);
  }

  private FiniteVolumes reference(double[] w) {
    Survey survey = own.survey();
    Interval values = survey.valuesOf(w);
    double margin = (own.model().equation().hasSource() ? 0.05 : 1e-6) * values.scale();
    double last = own.times()[own.times().length - 1];
    return new FiniteVolumes(
        own.model(), w, survey.widenedWithinBounds(values, margin), survey.bounds(), last);
  }

  Testimony hearOnSamples(Stepping stepping) {
    boolean exact = stepping.scheme() == Scheme.EXACT;
    int cells = exact ? Case.MOST_CELLS : Math.min(domain.cells(), Case.MOST_CELLS);
    double[] times = reached(exact ? own.times() : own.affordableTimes(stepping, cells, speed));
    if (times.length == 0) {
      return Testimony.TOO_LONG;
    }
    try {
      double[][][] planned = own.solve(stepping, cells, times, samples.size());
      Testimony found = own.ofEach(samples, n -> compare(n, planned[n], times, exact));
      return exact || found.objects() ? found : onFinerCells(stepping, planned[0], times, found);
    } catch (SampleFault fault) {
      return fault.kind() == SampleFault.Kind.WRONG_CURVATURE
          ? Testimony.disagreeing(
              "equation.flux changes its curvature near u = " + Text.number(fault.detail()))
          : Testimony.FAILED;
    }
  }

  /** A plain solver is rougher than the stencil, so only the stencil can show its own error. */
  private Testimony onFinerCells(
      Stepping stepping, double[][] planned, double[] times, Testimony found) {
    int cells = 2 * domain.cells();
    double[] reached = reached(own.affordableTimes(stepping, cells, speed));
    if (stepping.dt() != null || cells > 2 * Case.MOST_CELLS || reached.length == 0) {
      return found;
    }
    double[][] finer = own.solve(stepping, cells, reached, 1)[0];
    Testimony refined =
        Testimony.weightiest(
            IntStream.range(0, reached.length)
                .mapToObj(
                    n ->
                        FinerCells.compare(
                            "u",
                            planned[n],
                            finer[n],
                            references.get(0).values().width(),
                            share ->
                                own.where(times[n], domain.extent().at(share), samples.get(0))))
                .toList());
    return refined.objects() ? refined : found.or(refined);
  }

  private Testimony disagreement(Masses.Departure found, double t, int sample, boolean exact) {
    return Testimony.disagreeing(
        "the balance of mass is off by %s%% from a plain solver's, %s%s"
            .formatted(
                found.percent(),
                own.where(t, domain.extent().at(found.place()), samples.get(sample)),
                exact ? "" : ". Use more --cells"));
  }

  /** For the direct methods. Where they lose mass, they have passed over a shock. */
  Testimony hearOnLevels() {
    double[] times = reached(own.times());
    if (times.length == 0) {
      return Testimony.TOO_LONG;
    }
    Course course = own.levels();
    double[] centres = domain.withCells(TRACED_CELLS).centres();
    Testimony found =
        own.ofEach(
            samples,
            n -> {
              LevelSets levels = new LevelSets(own.model(), course, samples.get(n));
              Interval values = references.get(n).values();
              double[][] planned = new double[times.length][];
              Arrays.setAll(
                  planned,
                  k ->
                      Arrays.stream(centres).map(x -> levels.value(x, times[k], values)).toArray());
              return compare(n, planned, times, true);
            });
    return found.objects() ? new Testimony(Testimony.Finding.SHOCK, found.words()) : found;
  }

  private double[] reached(double[] times) {
    return Arrays.stream(times).filter(t -> t <= horizon).toArray();
  }

  private Testimony compare(int sample, double[][] planned, double[] times, boolean exact) {
    double crossings = Math.max(0.5, speed * times[times.length - 1] / domain.length());
    double cells =
        new Interval(FEWEST_CELLS, MOST_CELLS).clamp(Math.sqrt(MOST_CELL_STEPS / crossings));
    FiniteVolumes reference = references.get(sample);
    double[][] fine = reference.solve(2 * (int) (cells / 2), times);
    double[][] coarse = reference.solve((int) (cells / 2), times);
    Testimony found = Testimony.agreeing("a plain solver agrees, and mass is in balance");
    for (int n = 0; n < times.length; n++) {
      Masses.Departure departure =
          Masses.departure(
              planned[n], fine[n], coarse[n], exact ? 0.5 : 1, reference.values().width());
      if (departure.isUnexplained()) {
        return disagreement(departure, times[n], sample, exact);
      }
      if (n == 0 && !(departure.share() <= departure.blur() + UNCLEAR)) {
        found = Testimony.silent("a plain solver is too rough for this problem");
      }
    }
    return found;
  }
}
