package org.pointlaw.internal.reproduce;

import java.util.List;
import java.util.Optional;
import org.pointlaw.internal.support.io.Text;

/**
 * A distance that the paper reports, beside ours.
 *
 * @param ours between runs in the paper's way
 * @param usual between runs in this program's usual way
 * @param firstError of the first run in the paper's way, against the exact solution
 * @param noise the standard errors of both those runs, added
 */
public record Reported(
    String example,
    String quantity,
    String between,
    double paper,
    double ours,
    double usual,
    double firstError,
    double secondError,
    double noise) {
  static final List<String> HEADINGS =
      List.of(
          "Example",
          "Of the",
          "Between",
          "Paper",
          "Ours",
          "By default",
          "Beaten",
          "Errors against exact");

  /** Noise passes this many standard errors less than once in 300 times. */
  private static final double LIKELY = 3;

  static Reported of(
      String example, double time, Measure measure, Solution first, Solution second, double paper) {
    return new Reported(
        example,
        measure.label,
        first.source().label() + ", " + second.source().label(),
        paper,
        measure.between(first.source(), second.source(), time),
        measure.between(first.usual().source(), second.usual().source(), time),
        measure.between(first.source(), first.exact(), time),
        measure.between(second.source(), second.exact(), time),
        measure.noise(first.source(), time) + measure.noise(second.source(), time));
  }

  public boolean isBeaten() {
    return ours <= paper;
  }

  List<String> row() {
    return List.of(
        example,
        quantity,
        between,
        Text.number(paper, 3),
        Chapter.size(ours),
        Chapter.size(usual),
        isBeaten() ? "yes" : usual <= paper ? "by default" : "no",
        Chapter.size(firstError) + ", " + Chapter.size(secondError));
  }

  /** Why ours is the larger, if it is. */
  public Optional<String> excuse() {
    if (isBeaten()) {
      return Optional.empty();
    }
    String cause =
        ours <= LIKELY * noise
            ? "Sampling noise accounts for it: the standard errors add up to %s, so which distance is the smaller depends on the seed."
            : "Sampling noise, with standard errors that add up to %s, does not account for it; the rest is the stencils' error.";
    return Optional.of(
        "%s, %s (%s): ours is %s and the paper's %s. %s By default it is %s."
            .formatted(
                example,
                quantity,
                between,
                Chapter.size(ours),
                Text.number(paper, 3),
                cause.formatted(Chapter.size(noise)),
                Chapter.size(usual)));
  }
}
