package org.pointlaw.internal.method;

import java.util.Optional;
import org.pointlaw.internal.backend.Backend;

/** A job whose work can be saved, taken up again, and shared out in spans of units. */
public interface DivisibleJob extends Job {
  /** What the units are, in the plural. */
  String unit();

  long units();

  /** Why the units can't be worked on apart, if they can't. */
  default Optional<String> whyIndivisible() {
    return Optional.empty();
  }

  Work begin(Span span);

  @Override
  default Outcome run(Backend backend, Observer observer) {
    Work work = begin(new Span(0, units()));
    work.complete(backend, observer, () -> {});
    return work.outcome(observer);
  }
}
