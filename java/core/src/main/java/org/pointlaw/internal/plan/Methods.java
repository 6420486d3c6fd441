package org.pointlaw.internal.plan;

import java.util.Optional;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Method;

/** Which methods and schemes can solve a kind of problem, and which of them is best. */
interface Methods {
  /** Why a method does not apply, and what to use instead; empty if it does. */
  Optional<String> objection(Method method);

  /** The same for a scheme, with a method that applies. */
  Optional<String> objection(Method method, Scheme scheme);

  /** What {@code auto} stands for. */
  Method automatic();

  /** On a method that applies. */
  Verdict verdict(Method method);

  /** What may make a result by this method and scheme wrong, though they apply. */
  default Optional<String> doubt(Method method, Scheme scheme) {
    return Optional.empty();
  }

  /** Whether the method finds the moments in closed form, so that it shows if there are none. */
  default boolean hasExactMoments(Method method) {
    return false;
  }

  static Optional<String> when(boolean condition, String reason) {
    return condition ? Optional.of(reason) : Optional.empty();
  }
}
