package org.pointlaw.internal.run.convergence;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.plan.survey.Breaking;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.run.convergence.Convergence.Over;
import org.pointlaw.internal.run.convergence.Convergence.Theory;
import org.pointlaw.internal.support.io.Text;
import org.pointlaw.internal.support.parallel.Progress;

/** A stencil's error alone: the reference has the runs' own levels and samples. */
final class OverCells {
  private static final int DEFAULT_SIZES = 4;
  private static final long FEWEST_BY_DEFAULT = 8;

  /** The sampling error cancels, so few will do. */
  private static final long DEFAULT_SAMPLES = 1024;

  /** Odd, so that centres coincide and no interpolation hides a high order. */
  private static final int REFINEMENT = 3;

  private final Trials trials;
  private final Problem problem;
  private final Settings settings;
  private final Scheme scheme;
  private final long[] sizes;

  OverCells(Trials trials, long[] wanted) {
    this.trials = trials;
    problem = trials.base();
    settings = problem.settings();
    scheme = settings.scheme() != null ? settings.scheme() : Scheme.CENTRAL_UPWIND;
    sizes =
        wanted.length > 0
            ? wanted
            : Trials.doublings(FEWEST_BY_DEFAULT, problem.domain().cells(), DEFAULT_SIZES);
    if (scheme == Scheme.EXACT || settings.method() == Method.CHARACTERISTICS) {
      throw new InvalidInputException(
          "characteristics and scheme exact have no stencil whose order could be measured; use --method cdf or --scheme central-upwind");
    }
  }

  Convergence measure() {
    long largest = sizes[sizes.length - 1];
    trials.check(run(largest));
    Result first = trials.solve(run(sizes[0]));
    Method method = Option.METHOD.parser().apply(first.attributes().get("method"));
    Optional<Options> exact = withoutStencil(method);
    if (exact.isEmpty()) {
      trials.check(run(REFINEMENT * largest));
    }
    ErrorTable table = new ErrorTable(Norm.ABSOLUTE, sizes, 1);
    Result last = first;
    try (Progress progress = trials.start(Arrays.stream(sizes).map(n -> n * n).sum())) {
      for (int i = 0; i < sizes.length; i++) {
        long cells = sizes[i];
        last = i == 0 ? first : trials.solve(run(cells).with(Option.METHOD, method));
        Options reference =
            exact
                .map(options -> options.over(run(cells)))
                .orElseGet(() -> run(REFINEMENT * cells).with(Option.METHOD, method));
        table.add(i, last, trials.solveLike(last, reference));
        progress.advance(cells * cells);
      }
    }
    trials.passOnWarnings(last);
    boolean shocks =
        method.solvesSamples()
            && Arrays.stream(last.shockProbability())
                .anyMatch(chance -> chance > Breaking.NEGLIGIBLE);
    Theory theory = shocks ? new Theory(1, false) : order();
    return new Convergence(
        Over.CELLS,
        sizes,
        Norm.ABSOLUTE,
        describe(method, last.attributes()),
        exact.isEmpty()
            ? "for each run, one on " + REFINEMENT + " times as many cells"
            : method.solvesSamples() ? "the same samples by scheme exact" : "characteristics",
        table.curves(quantity -> theory),
        List.of(
            shocks
                ? "Samples have shocks, which limit every scheme to the first order."
                : "The theory's order needs %s smooth in x. A kink lowers it, and a jump does so to under 1."
                    .formatted(method.solvesSamples() ? "samples that are" : "a CDF that is"),
            "The density is the CDF's derivative, so it can fall short by as much as one order."));
  }

  /** A stated time step shrinks with the cells, so that the Courant number stays as it is. */
  private Options run(long cells) {
    Options options =
        Options.NONE.with(Option.SCHEME, scheme).with(Option.CELLS, Long.toString(cells), "sizes");
    if (settings.dt() != null) {
      options = options.with(Option.DT, settings.dt() * problem.domain().cells() / cells);
    }
    return settings.samples() == null ? options.with(Option.SAMPLES, DEFAULT_SAMPLES) : options;
  }

  /** The options that solve what the method solves without a stencil, if any do. */
  private Optional<Options> withoutStencil(Method method) {
    // Only more cells show what interpolating members loses, and Lax-Oleinik is of second order.
    if (problem.hasEnsemble() || (scheme == Scheme.WENO5 && method.solvesSamples())) {
      return Optional.empty();
    }
    Options exact =
        Options.NONE
            .with(Option.METHOD, method.solvesSamples() ? method : Method.CHARACTERISTICS)
            .with(Option.SCHEME, Scheme.EXACT);
    try {
      trials.check(exact.over(run(sizes[0])));
      return Optional.of(exact);
    } catch (InvalidInputException doesNotApply) {
      return Optional.empty();
    }
  }

  /** WENO5 is of fifth order in space and third in time; the appendix steps by forward Euler. */
  private Theory order() {
    return switch (scheme) {
      case UPWIND, APPENDIX -> new Theory(1, false);
      case CENTRAL_UPWIND -> new Theory(2, false);
      case WENO5 -> new Theory(3, true);
      case EXACT -> throw new IllegalStateException("refused before");
    };
  }

  private String describe(Method method, Map<String, String> attributes) {
    return Text.keyword(method)
        + " with scheme "
        + Text.keyword(scheme)
        + (method.solvesSamples() ? ", " + attributes.get("samples") + " samples" : "");
  }
}
