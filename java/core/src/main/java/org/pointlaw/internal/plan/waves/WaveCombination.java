package org.pointlaw.internal.plan.waves;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.problem.JointOutput.Probe;

/**
 * The waves that make up some components in some cells.
 *
 * @param terms each wave that is needed, as the component of a probe, with its cell
 * @param shares by wanted value and term
 */
public record WaveCombination(List<Probe> terms, double[][] shares) {

  /** The terms are in the order of their waves, and every wave has at least one. */
  public static WaveCombination of(Waves waves, List<Probe> wanted) {
    List<Probe> terms = new ArrayList<>();
    for (int wave = 0; wave < waves.count(); wave++) {
      int before = terms.size();
      for (Probe probe : wanted) {
        Probe term = new Probe(wave, probe.cell());
        if (waves.share(probe.component(), wave) != 0 && !terms.contains(term)) {
          terms.add(term);
        }
      }
      if (terms.size() == before) {
        terms.add(new Probe(wave, wanted.get(0).cell()));
      }
    }
    double[][] shares = new double[wanted.size()][terms.size()];
    for (int i = 0; i < shares.length; i++) {
      Probe probe = wanted.get(i);
      for (int j = 0; j < terms.size(); j++) {
        Probe term = terms.get(j);
        shares[i][j] =
            term.cell() == probe.cell() ? waves.share(probe.component(), term.component()) : 0;
      }
    }
    return new WaveCombination(terms, shares);
  }

  /** Every component in one cell. */
  public static WaveCombination inCell(Waves waves, int cell) {
    List<Probe> terms =
        IntStream.range(0, waves.count()).mapToObj(i -> new Probe(i, cell)).toList();
    return new WaveCombination(terms, waves.basis().right());
  }

  /**
   * Traces the terms back from a time.
   *
   * @param routes by wave
   */
  public List<TracedWave> arrivals(Waves waves, List<TracedWave.Route> routes, double time) {
    return terms.stream()
        .map(
            term -> {
              int wave = term.component();
              double x = waves.domains().get(wave).centre(term.cell());
              return TracedWave.traced(wave, routes.get(wave), x, time);
            })
        .toList();
  }

  /** The law of the wanted values at a time, by characteristics. */
  public JointLaw law(DataLaw data, Waves waves, List<TracedWave.Route> routes, double time) {
    List<TracedWave> arrivals = arrivals(waves, routes, time);
    return data.at(arrivals).combined(arrivals, shares);
  }
}
