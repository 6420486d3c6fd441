package org.pointlaw.internal.result;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The Sobol indices of one input, with their 95% intervals. NaN where nothing varies. */
public record InputShare(String input, Estimate first, Estimate total) {
  /** The largest total index first. */
  public static final Comparator<InputShare> BY_IMPORTANCE =
      Comparator.comparingDouble(share -> -share.total.value());

  /** The shares of the variance summed over some cells, in the order of the inputs. */
  public static List<InputShare> over(List<String> inputs, PointLaw... cells) {
    return weighted(inputs, cells, IntStream.range(0, cells.length).mapToDouble(i -> 1).toArray());
  }

  /** The same, where each cell has a weight besides its variance. */
  static List<InputShare> weighted(List<String> inputs, PointLaw[] cells, double[] weights) {
    Average average = new Average(cells, weights);
    return IntStream.range(0, inputs.size())
        .mapToObj(
            i ->
                new InputShare(
                    inputs.get(i),
                    new Estimate(
                        average.of(SobolIndices::first, i),
                        average.of(SobolIndices::firstError, i)),
                    new Estimate(
                        average.of(SobolIndices::total, i),
                        average.of(SobolIndices::totalError, i))))
        .toList();
  }

  /** Whether there is any variance to share. */
  public boolean isDefined() {
    return !Double.isNaN(total.value());
  }

  /** The cells share their samples, so their intervals are averaged too, and do not shrink. */
  private record Average(PointLaw[] cells, double[] weights) {
    double of(Function<SobolIndices, double[]> part, int input) {
      double sum = 0;
      double whole = 0;
      for (int cell = 0; cell < cells.length; cell++) {
        SobolIndices indices = cells[cell].sensitivity();
        double value = indices == null ? Double.NaN : part.apply(indices)[input];
        if (cells.length == 1) {
          return value; // A first time may have indices and no variance.
        }
        if (!Double.isNaN(value)) {
          double weight = weights[cell] * cells[cell].variance();
          sum += weight * value;
          whole += weight;
        }
      }
      return sum / whole;
    }
  }
}
