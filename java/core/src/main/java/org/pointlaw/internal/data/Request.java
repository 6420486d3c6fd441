package org.pointlaw.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * What to read from a file. Null leaves a choice to the file.
 *
 * @param x the name, or the number from 1, of the column, row or variable of positions
 * @param values the same for the values
 * @param layout whether each curve is a row or a column
 * @param decimal the decimal mark; the other of point and comma then separates thousands
 */
public record Request(
    Target target,
    @Nullable String x,
    @Nullable String values,
    @Nullable Layout layout,
    @Nullable Character decimal) {

  /** How curves lie in a table or an array. */
  public enum Layout {
    COLUMNS,
    ROWS
  }

  /** What the curves are for. */
  public sealed interface Target {
    /** What the positions are called, unless the request says otherwise. */
    String argument();
  }

  /** One curve, whose values are called {@code name} if the file has several. */
  public record Function(String name, String argument) implements Target {}

  /**
   * Every curve, for a domain of equal cells.
   *
   * @param spacing the positions, for a file that has none
   */
  public record Members(double low, double high, int cells, @Nullable Spacing spacing)
      implements Target {
    @Override
    public String argument() {
      return "x";
    }

    Spacing centres() {
      return new Spacing(low, high, true);
    }

    /** Whether increasing positions reach each end of the domain, to within their step there. */
    public boolean isCoveredBy(double[] x) {
      int last = x.length - 1;
      return last > 0 && x[0] - low <= slack(x, 0) && high - x[last] <= slack(x, last - 1);
    }

    /** Whether they also reach no further than that. */
    boolean isFittedBy(double[] x) {
      int last = x.length - 1;
      return isCoveredBy(x) && low - x[0] <= slack(x, 0) && x[last] - high <= slack(x, last - 1);
    }

    /** Few points have long steps, which must not excuse leaving much of the domain bare. */
    private double slack(double[] x, int interval) {
      return 1.001 * Math.min(x[interval + 1] - x[interval], (high - low) / 8);
    }
  }

  /** Equal steps from end to end or, if {@code centred}, the centres of equal cells. */
  public record Spacing(double low, double high, boolean centred) {
    double[] positions(int count) {
      double[] positions = new double[count];
      for (int i = 0; i < count; i++) {
        positions[i] = low + (high - low) * (centred ? (i + 0.5) / count : i / (count - 1.0));
      }
      return positions;
    }

    String describe() {
      return centred ? "x at the centres of equal cells" : "x in equal steps";
    }
  }

  String xName() {
    return x != null ? x : target.argument();
  }

  @Nullable Spacing spacing() {
    return target instanceof Members members ? members.spacing : null;
  }
}
