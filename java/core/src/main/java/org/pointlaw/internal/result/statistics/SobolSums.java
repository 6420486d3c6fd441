package org.pointlaw.internal.result.statistics;

import java.util.Arrays;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.result.SobolIndices;

/**
 * The sums behind the Sobol indices at one point, kept for each of {@link Tally#REPLICATES}
 * independent replicates, whose spread gives the confidence intervals. With values a and b of two
 * independent samples, and c of the first with one input from the second:
 *
 * <pre>
 * first = E[(b − mean)(c − a)] / variance    (Saltelli et al., 2010)
 * total = E[(c − a)²] / (2 variance)         (Jansen, 1999)
 * </pre>
 *
 * @param sums by replicate: of 1, a + b and a² + b², and for each input of c − a, b (c − a) and (c
 *     − a)². All values are measured from one origin
 */
public record SobolSums(int inputs, double[] sums) {
  private static final int SHARED = 3;
  private static final int PER_INPUT = 3;

  /**
   * Student's t for 97.5% and 15 degrees of freedom is 2.13. Sobol points' errors have longer
   * tails.
   */
  private static final double INTERVAL = 2.5;

  public SobolSums(int inputs) {
    this(inputs, new double[width(inputs)]);
  }

  public static int width(int inputs) {
    return Tally.REPLICATES * (SHARED + PER_INPUT * inputs);
  }

  private int start(long replicate) {
    return (int) (replicate % Tally.REPLICATES) * (SHARED + PER_INPUT * inputs);
  }

  /** Adds pair number {@code pair}, whose a, b and each c lie in the values from an offset on. */
  public void accept(long pair, double[] values, int offset, double origin) {
    double a = values[offset] - origin;
    double b = values[offset + 1] - origin;
    int at = start(pair);
    sums[at++] += 1;
    sums[at++] += a + b;
    sums[at++] += a * a + b * b;
    for (int input = 0; input < inputs; input++) {
      double change = values[offset + 2 + input] - values[offset];
      sums[at++] += change;
      sums[at++] += b * change;
      sums[at++] += change * change;
    }
  }

  /** Adds sums whose origin lies {@code shift} above this one's. */
  public void combine(double[] other, double shift) {
    for (int r = 0; r < Tally.REPLICATES; r++) {
      int at = start(r);
      sums[at + 1] += 2 * shift * other[at];
      sums[at + 2] += 2 * shift * (other[at + 1] + shift * other[at]);
      for (int input = 0; input < inputs; input++) {
        sums[at + SHARED + PER_INPUT * input + 1] += shift * other[at + SHARED + PER_INPUT * input];
      }
    }
    Arrays.setAll(sums, i -> sums[i] + other[i]);
  }

  /** NaN if the values differ by no more than the rounding. The intervals are by the jackknife. */
  public SobolIndices indices(double rounding) {
    double[] all = new double[SHARED + PER_INPUT * inputs];
    for (int i = 0; i < sums.length; i++) {
      all[i % all.length] += sums[i];
    }
    double[] whole = estimates(all, rounding);
    double[][] without = new double[Tally.REPLICATES][];
    for (int r = 0; r < without.length; r++) {
      int at = start(r);
      double[] rest = new double[all.length];
      Arrays.setAll(rest, i -> all[i] - sums[at + i]);
      without[r] = estimates(rest, rounding);
    }
    double[] errors = new double[whole.length];
    boolean enough = all[0] >= 2 * Tally.REPLICATES;
    Arrays.setAll(
        errors, i -> Double.isNaN(whole[i]) ? Double.NaN : enough ? halfWidth(without, i) : 1);
    Arrays.setAll(whole, i -> new Interval(0, 1).clamp(whole[i]));
    return new SobolIndices(
        Arrays.copyOfRange(whole, 0, inputs),
        Arrays.copyOfRange(whole, inputs, 2 * inputs),
        Arrays.copyOfRange(errors, 0, inputs),
        Arrays.copyOfRange(errors, inputs, 2 * inputs));
  }

  /** 1 if one replicate holds all the variance. */
  private static double halfWidth(double[][] without, int index) {
    double[] values = Arrays.stream(without).mapToDouble(each -> each[index]).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    double half = INTERVAL * Math.sqrt(squares * (values.length - 1) / values.length);
    return half < 1 ? half : 1;
  }

  /** The first-order indices, and then the total ones. */
  private double[] estimates(double[] totals, double rounding) {
    double pairs = totals[0];
    double mean = totals[1] / (2 * pairs);
    double variance = totals[2] / (2 * pairs) - mean * mean;
    double scale = variance > rounding * rounding / 4 ? pairs * variance : Double.NaN;
    double[] indices = new double[2 * inputs];
    for (int input = 0; input < inputs; input++) {
      int at = SHARED + PER_INPUT * input;
      indices[input] = (totals[at + 1] - mean * totals[at]) / scale;
      indices[inputs + input] = totals[at + 2] / (2 * scale);
    }
    return indices;
  }
}
