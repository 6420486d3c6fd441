package org.pointlaw.internal.method.direct;

import java.util.Map;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.method.Job;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.method.Work;
import org.pointlaw.internal.support.parallel.Progress;
import org.pointlaw.internal.support.state.Snapshot;

/** Adds the laws given some values of a random velocity to a mixture, a block at a time. */
final class VelocityWork implements Work {
  private final RandomVelocity method;
  private final VelocityMixture mixture;
  private final int first;
  private int next;
  private int end;

  VelocityWork(RandomVelocity method, VelocityMixture mixture, Span span) {
    this.method = method;
    this.mixture = mixture;
    first = (int) span.first();
    next = first;
    end = (int) span.end();
  }

  @Override
  public void complete(Backend backend, Observer observer, Runnable pause) {
    try (Progress progress = method.start(next - first, end - next, observer)) {
      while (next < end) {
        next = method.addBlock(next, end, mixture, backend, progress);
        pause.run();
      }
    }
  }

  @Override
  public Snapshot snapshot() {
    return mixture.snapshot().with(Map.of("done", Integer.toString(next - first)));
  }

  @Override
  public void load(Span span, Snapshot saved) {
    if (saved.count("done") > span.size()) {
      throw Snapshot.malformed("it has done more than its share");
    }
    mixture.load(saved);
    next = (int) (span.first() + saved.count("done"));
    end = (int) span.end();
  }

  @Override
  public Job.Outcome outcome(Observer observer) {
    return method.outcome(mixture);
  }
}
