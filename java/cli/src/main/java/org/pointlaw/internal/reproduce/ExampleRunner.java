package org.pointlaw.internal.reproduce;

import java.util.function.UnaryOperator;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.read.ProblemReader;
import org.pointlaw.internal.report.Source;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.run.Engine;
import org.pointlaw.internal.run.convergence.Convergence;

/**
 * Runs the bundled examples.
 *
 * @param examples gives an example's text by its name
 * @param hardware options that every run takes
 * @param quick whether to take a hundredth of the paper's samples
 */
public record ExampleRunner(
    UnaryOperator<String> examples, Options hardware, boolean quick, Observer observer) {

  /** A result, and what follows {@code pointlaw run} to give it. */
  record Run(Source source, String arguments) {
    Result result() {
      return source.result();
    }
  }

  long samples(long inThePaper) {
    return quick ? inThePaper / 100 : inThePaper;
  }

  Run run(String label, String example, String flags) {
    Result result = solve(example, examples.apply(example), flags);
    return new Run(new Source(label, result), (example + ".toml " + flags).strip());
  }

  /** Solves an example's text, which the caller may have changed. */
  Result solve(String example, String text, String flags) {
    return Engine.solve(parse(example, text, Options.of(flags)), observer);
  }

  Convergence converge(String example, String flags, Convergence.Request request) {
    return Convergence.of(
        changes -> parse(example, examples.apply(example), changes.over(Options.of(flags))),
        request,
        observer);
  }

  private Problem parse(String example, String text, Options options) {
    return ProblemReader.parse(
        example + ".toml", text, options.over(hardware).with(Option.NO_ERRORS, true));
  }
}
