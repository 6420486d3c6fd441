package org.pointlaw.internal.backend.cpu.exact;

import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.CdfEvaluator;
import org.pointlaw.internal.backend.CharacteristicJob;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.problem.Inflows;
import org.pointlaw.internal.problem.Side;
import org.pointlaw.internal.scheme.characteristic.Foot;
import org.pointlaw.internal.scheme.characteristic.Tracer;
import org.pointlaw.internal.support.parallel.Workers;

/** Reads the data's CDF at the feet of characteristics. */
public final class TracedCdf implements CdfEvaluator {
  private final CharacteristicJob job;
  private final Workers workers;
  private final boolean linear;
  private final Formula initial;
  private final Inflows inflows;
  private final Workers.Local<Tracer> tracers;

  public TracedCdf(CharacteristicJob job, Workers workers) {
    this.job = job;
    this.workers = workers;
    linear = job.equation().isLinear();
    initial = Formula.of(job.initialCdf());
    inflows = new Inflows(job.inflowCdfs());
    tracers = new Workers.Local<>(job.course()::tracer);
  }

  @Override
  public double[][] evaluate(double time, double[] x, double[][] levels) {
    double[][] cdf = new double[x.length][];
    workers.forEach(
        x.length, tracers, (tracer, i) -> cdf[i] = column(tracer, time, x[i], levels[i]));
    return cdf;
  }

  private double[] column(Tracer tracer, double time, double x, double[] levels) {
    double[] cdf = new double[levels.length];
    double total = 0;
    for (int n = 0; n < job.conditions().size() && levels.length > 0; n++) {
      double[] w = job.conditions().nodes()[n];
      double weight = job.conditions().weights()[n];
      if (linear) {
        addAlongOneTrace(tracer.footOf(x, time, w), levels, w, weight, cdf);
      } else {
        for (int k = 0; k < levels.length; k++) {
          tracer.back(x, levels[k], time, w);
          double place = tracer.entry() == null ? tracer.foot() : tracer.time();
          cdf[k] += weight * dataCdf(tracer.entry(), place, tracer.value(), w);
        }
      }
      total += weight;
    }
    for (int k = 0; k < cdf.length; k++) {
      cdf[k] /= total; // exactly 1 where every condition gives 1
    }
    return cdf;
  }

  private void addAlongOneTrace(
      Foot foot, double[] levels, double[] w, double weight, double[] cdf) {
    for (int k = 0; k < levels.length; k++) {
      double level = (levels[k] - foot.offset()) / foot.gain();
      cdf[k] += weight * dataCdf(foot.entry(), foot.place(), level, w);
    }
  }

  private double dataCdf(@Nullable Side entry, double place, double level, double[] w) {
    if (Double.isNaN(level + place)) {
      return Double.NaN;
    }
    return entry == null
        ? initial.at(level, place, 0, w)
        : inflows.of(entry).at(level, 0, place, w);
  }
}
