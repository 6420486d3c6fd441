package org.pointlaw.internal.method.systems;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.method.Job;
import org.pointlaw.internal.method.LawCollector;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.SystemStudy;
import org.pointlaw.internal.plan.waves.DataLaw;
import org.pointlaw.internal.plan.waves.TracedWave;
import org.pointlaw.internal.plan.waves.WaveCombination;
import org.pointlaw.internal.plan.waves.Waves;
import org.pointlaw.internal.problem.JointOutput.Probe;
import org.pointlaw.internal.result.Resolution;
import org.pointlaw.internal.support.parallel.Progress;

/**
 * The N-point density of the waves is constant along their characteristics, so the law in a cell is
 * read off the data's law at the N feet. That is a formula or a few sums for each cell, and the
 * host does it on every back end.
 */
public final class SystemCharacteristics implements Job {
  private final Plan<SystemStudy> plan;
  private final DataLaw data;

  public SystemCharacteristics(Plan<SystemStudy> plan) {
    this.plan = plan;
    data = plan.study().dataLaw();
    data.at(
        IntStream.range(0, plan.study().waves().count())
            .mapToObj(wave -> TracedWave.atStart(wave, plan.problem().domain().centre(0)))
            .toList()); // a stated law that is none is refused here
  }

  @Override
  public Outcome run(Backend backend, Observer observer) {
    SystemStudy study = plan.study();
    Waves waves = study.waves();
    List<TracedWave.Route> routes = study.routes();
    double[] times = plan.problem().output().times();
    int cells = plan.problem().domain().cells();
    List<Probe> points = plan.problem().output().joint().points();
    LawCollector findings = new LawCollector(plan);
    try (Progress progress = observer.start("tracing", (long) times.length * cells)) {
      study
          .workers()
          .forEach(
              times.length * cells,
              point -> {
                int n = point / cells;
                int cell = point % cells;
                findings.setCell(
                    n,
                    cell,
                    WaveCombination.inCell(waves, cell).law(data, waves, routes, times[n]));
                if (cell == 0 && !points.isEmpty()) {
                  findings.setPoints(
                      n, WaveCombination.of(waves, points).law(data, waves, routes, times[n]));
                }
                progress.advance(1);
              });
    }
    return findings.outcome(
        Resolution.with(Map.of("initial_law", data.origin()), data.resolution(), data.error()));
  }
}
