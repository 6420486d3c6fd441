package org.pointlaw.internal.problem.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pointlaw.internal.problem.data.Request.Members;

/**
 * Finds the points of a block that lie at no position, but hold something else of each member, such
 * as its seed.
 *
 * @param heading the positions, or else the first series
 * @param isData whether that is a member, whose cells name nothing
 */
record Parameters(Series heading, boolean isData, Members target) {
  /** Whether a name is that of a point. */
  boolean include(String name) {
    return points().anyMatch(point -> Names.match(nameOf(point), name));
  }

  /** The block without those that the problem skips, and those with a word for a position. */
  Block leftOut() {
    Block block = heading.block();
    int first = points().filter(heading::isNumber).min().orElse(0);
    int last = points().filter(heading::isNumber).max().orElse(block.points());
    boolean mayGuess = !isData && heading.words() < last - first + 1;
    List<String> guessed = new ArrayList<>();
    IntStream.Builder kept = IntStream.builder();
    for (int point = 0; point < block.points(); point++) {
      if (isSkipped(point)) {
        continue;
      }
      if (mayGuess && (point < first || point > last) && heading.isWord(point)) {
        guessed.add(block.describePoint(point) + " (" + Names.quoted(nameOf(point)) + ")");
      } else {
        kept.add(point);
      }
    }
    Block rest = block.keeping(kept.build());
    return guessed.isEmpty()
        ? rest
        : rest.warning(
            "left out, as having a name in place of a position: %s; to confirm that, say skip = [their names]"
                .formatted(Names.joined(guessed)));
  }

  /** Where equal steps stand for the positions, only a name can give a parameter away. */
  List<String> doubts() {
    int[] kept = points().filter(point -> !isSkipped(point)).toArray();
    List<String> names = IntStream.of(kept).mapToObj(this::nameOf).toList();
    List<String> odd =
        new Summaries(names).outsideThePattern().stream().mapToObj(names::get).toList();
    return odd.isEmpty() || !target.allowsGuesses()
        ? List.of()
        : List.of(
            "taken as values at positions, though named unlike the others: %s; say skip = [their names] to leave them out, or skip = [] if all are values"
                .formatted(Names.listed(odd)));
  }

  private boolean isSkipped(int point) {
    return target.skipped().stream().anyMatch(skipped -> Names.match(nameOf(point), skipped));
  }

  private String nameOf(int point) {
    Block block = heading.block();
    if (!isData && heading.isWord(point)) {
      return heading.text(point);
    }
    if (block.inColumns() || block.top() == 0) {
      return "";
    }
    return block.sheet().text(block.top() - 1, block.lines()[point]);
  }

  private IntStream points() {
    return IntStream.range(0, heading.block().points());
  }
}
