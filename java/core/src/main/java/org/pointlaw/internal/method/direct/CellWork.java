package org.pointlaw.internal.method.direct;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.CdfEvaluator;
import org.pointlaw.internal.method.Job;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.method.Work;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.result.PointLaw;
import org.pointlaw.internal.result.statistics.Levels;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.state.Snapshot;
import org.pointlaw.internal.support.state.Snapshot.Column;

/** Finds the laws in some cells by characteristics, one output time after another. */
final class CellWork implements Work {
  private static final int MOMENTS = 4;

  private final Characteristics method;
  private final Plan<ScalarStudy> plan;
  private final int first;
  private final PointLaw[][] laws;
  private int end;

  /** The number of laws found. */
  private int done;

  CellWork(Characteristics method, Plan<ScalarStudy> plan, Span span) {
    this.method = method;
    this.plan = plan;
    first = (int) span.first();
    end = (int) span.end();
    laws = new PointLaw[plan.problem().output().times().length][(int) method.units()];
  }

  @Override
  public void complete(Backend backend, Observer observer, Runnable pause) {
    double[] times = plan.problem().output().times();
    double[] centres = plan.problem().domain().centres();
    int size = end - first;
    try (CdfEvaluator evaluator = method.open(backend);
        Progress progress = observer.start("tracing", (long) times.length * size - done)) {
      progress.resumeAfter(done);
      while (done < times.length * size) {
        int n = done / size;
        int cell = first + done % size;
        double[] x =
            Arrays.copyOfRange(centres, cell, Math.min(end, cell + method.cellsPerCall(evaluator)));
        System.arraycopy(method.lawsAt(evaluator, times[n], x), 0, laws[n], cell, x.length);
        done += x.length;
        progress.advance(x.length);
        pause.run();
      }
    }
  }

  @Override
  public Snapshot snapshot() {
    int size = end - first;
    IntFunction<PointLaw> law = n -> laws[n / size][first + n % size];
    Levels levels = plan.levels().get(0);
    Map<String, Column> columns = new LinkedHashMap<>();
    columns.put("cdf", new Column(levels.count(), n -> law.apply(n).cdf()));
    columns.put("pdf", new Column(levels.count(), n -> law.apply(n).pdf()));
    columns.put("moments", new Column(MOMENTS, n -> moments(law.apply(n))));
    columns.put(
        "quantiles", new Column(levels.probabilities().length, n -> law.apply(n).quantiles()));
    columns.put(
        "exceedance", new Column(levels.thresholds().length, n -> law.apply(n).exceedance()));
    columns.values().removeIf(column -> column.width() == 0);
    return new Snapshot(Map.of("done", Integer.toString(done)), done, columns);
  }

  private static double[] moments(PointLaw law) {
    return new double[] {law.mean(), law.variance(), law.skewness(), law.kurtosis()};
  }

  @Override
  public void load(Span span, Snapshot saved) {
    int size = (int) span.size();
    saved.requireRows(Math.min(saved.count("done"), (long) laws.length * size));
    Levels levels = plan.levels().get(0);
    for (int n = 0; n < saved.rows(); n++) {
      double[] moments = read(saved, "moments", MOMENTS, n);
      laws[n / size][(int) span.first() + n % size] =
          new PointLaw(
              read(saved, "cdf", levels.count(), n),
              read(saved, "pdf", levels.count(), n),
              moments[0],
              moments[1],
              moments[2],
              moments[3],
              Double.NaN,
              read(saved, "quantiles", levels.probabilities().length, n),
              read(saved, "exceedance", levels.thresholds().length, n));
    }
    done += saved.rows();
    end = (int) span.end();
  }

  private static double[] read(Snapshot saved, String name, int width, int row) {
    return width == 0 ? new double[0] : saved.column(name, width).row().apply(row);
  }

  @Override
  public Job.Outcome outcome(Observer observer) {
    return new Job.Outcome(laws, method.facts()).with(method.joint());
  }
}
